package core

import (
	"path/filepath"
	"time"

	"districts/internal/lock"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/recovery"
)

// Work is one open map: its document, the steps that can be undone, and where it is saved.
// Only one goroutine may use it.
type Work struct {
	Document
	// Opened is the document before any step, as the editor first showed it.
	Opened Document
	// Warnings say what became of saved work that another program changed.
	Warnings []string
	// Seed is that of the next search.
	Seed uint64
	file

	undone, redone []Document
	revisions      int // how many there have been
}

// Open takes up a map, and any work that was saved with it.
func Open(m *maps.Map, searchTime time.Duration) *Work {
	w := &Work{Document: Document{Map: m, SearchTime: searchTime, namesakes: markNamesakes(m)}}
	w.KeepAs(recovery.Origin(m.Name()))
	if saved, isSaved := m.SavedWork(); isSaved {
		w.reopen(saved)
	}
	return w
}

func (w *Work) reopen(saved maps.Work) {
	w.Solver = saved.Solver
	w.Plan = w.Keep(saved.Plan) // flags may have changed the map since
	w.Map, w.Locks = lock.Split(w.Map, w.Plan)
	w.Colours = draw.ColoursFrom(w.Graph(), w.Plan, saved.Colours)
	if saved.Numbering != nil {
		w.Numbering = *saved.Numbering
		w.numberedSize = saved.Size
	}
	w.Numbering = w.Numbering.Follow(w.Plan)
	w.recallFields(saved.PlanFields)
	if saved.Refitted != "" {
		w.Warnings = append(w.Warnings, filepath.Base(w.Name())+": "+saved.Refitted+".")
	}
	for _, votes := range saved.Elections {
		election, err := audit.NewElection(w.Map, votes.Seats, votes.Sides...)
		if err != nil {
			w.Warnings = append(w.Warnings, "The saved votes are left out: "+err.Error()+".")
			continue
		}
		w.Elections = append(w.Elections, election)
	}
	if filepath.IsAbs(w.Origin) && HasExtension(w.Origin, ".geojson", ".json") {
		w.NoteSaved(Receipt{path: w.Name(), stamp: stampOf(w.Name()), placed: w.Plan.Placed()})
	}
}

// Begin starts a step that undo takes back. The document may then be changed, and an edit ends the step.
func (w *Work) Begin() {
	w.undone = append(w.undone, w.Document)
	w.redone = nil
}

// IsUntouched reports whether no step was ever taken.
func (w *Work) IsUntouched() bool { return w.revisions == 0 }

// CanUndo reports whether there is a step to take back.
func (w *Work) CanUndo() bool { return len(w.undone) > 0 }

// Undo takes back the last step.
func (w *Work) Undo() Change { return w.travel(&w.undone, &w.redone, "nothing to undo") }

// Redo takes it again.
func (w *Work) Redo() Change { return w.travel(&w.redone, &w.undone, "nothing to redo") }

// travel takes the last document from one stack, and puts the present one on the other.
func (w *Work) travel(from, to *[]Document, ifNone string) Change {
	last := len(*from) - 1
	if last < 0 {
		return Change{Refusal: ifNone}
	}
	*to = append(*to, w.Document)
	w.Document = (*from)[last]
	*from = (*from)[:last]
	if w.Ended && w.Plans != "" { // nothing is left to find out
		return Change{}
	}
	return Change{Next: w.Resume()}
}
