package editor

import (
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/figures"
	"districts/tui/internal/mapview"
	"districts/tui/internal/settings"
	"districts/tui/internal/worker"
)

// A workspace is one open map, and the models that show it.
type workspace struct {
	*core.Work
	mapview.Pane
	desk
	figures  *figures.Model
	settings *settings.Model
	remedies remedies
	worker   worker.Worker // searches for a plan

	isFirst  bool // the command line opened it
	saving   bool
	nextSave dialog.Action // asked for while saving
	keeping  bool          // an update of the recovery file is due

	usual     *draw.Scene // the first of its views
	nthView   int
	decoded   decoding          // of a gadget's plan
	lit       graph.Table[bool] // the units of districts that just moved
	lightings int               // how often lit was set, so that only the last timer clears it
}

// newWorkspace lays the map out, which can take a while, and touches nothing shared.
func (e *Editor) newWorkspace(work *core.Work) *workspace {
	w := &workspace{Work: work, Pane: mapview.NewPane(work.Map, e.palette), desk: desk{brush: 1}}
	w.usual = w.Scene
	w.figures = figures.New(&e.Screen, e.palette)
	w.settings = &settings.Model{Work: work, Screen: &e.Screen, Changed: e.changed, Press: e.pressAll}
	return w
}

// stop ends all background work on the map.
func (w *workspace) stop() {
	w.worker.Cancel()
	w.remedies.worker.Cancel()
	w.targets.worker.Cancel()
	w.settings.Stop()
	w.figures.Stop()
}

// isSample reports whether the map is built in, so that how it was read is no news.
func (w *workspace) isSample() bool {
	return slices.ContainsFunc(maps.Samples(), func(sample maps.Sample) bool { return sample.Name == w.Origin })
}

// show switches to a workspace.
func (e *Editor) show(w *workspace, offerKept bool) tea.Cmd {
	e.workspace = w
	e.Dialog = nil
	w.Opened = w.Document
	if offerKept {
		e.offerKept()
	}
	if len(w.Warnings) > 0 && e.Dialog == nil {
		e.Tell(strings.Join(w.Warnings, " "), dialog.Nothing)
	}
	if notes := w.NotesIn(settings.Wording); len(notes) > 0 && !w.isSample() {
		e.Say(notes[len(notes)-1])
	}
	return tea.Batch(e.search(e.Resume()), e.follow())
}

func (e *Editor) undo() tea.Cmd { return e.changed(e.Undo()) }
func (e *Editor) redo() tea.Cmd { return e.changed(e.Redo()) }

// edit is one step for undo: a repair, and then a search for better.
func (e *Editor) edit(m *maps.Map, touched ...int) tea.Cmd {
	e.Begin()
	e.deed = nil
	return e.showChange(e.Repair(m, touched...))
}

// changed drops whatever was in hand, and shows a change.
func (e *Editor) changed(change core.Change) tea.Cmd {
	if change.Refusal != "" {
		return e.Say(change.Refusal)
	}
	e.putDown()
	e.lit = graph.Table[bool]{}
	return e.showChange(change)
}

func (e *Editor) showChange(change core.Change) tea.Cmd {
	if change.Released > 0 {
		released := "that released " + draw.Count(change.Released, "locked district")
		e.Notice.Text = strings.TrimPrefix(e.Notice.Text+"; "+released, "; ")
	}
	e.Pane.Follow(e.Map)
	return tea.Batch(e.light(change.Moved), e.keepSoon(), e.search(change.Next))
}

// litFor is long enough to see what moved, and short enough to be over by the next edit.
const litFor = 450 * time.Millisecond

// light marks moved districts for a moment.
func (w *workspace) light(moved []graph.Star) tea.Cmd {
	if len(moved) == 0 {
		return nil
	}
	var units []int
	for _, star := range moved {
		units = append(units, star.Members()...)
	}
	w.lit = core.TableOf(units)
	w.lightings++
	lighting := w.lightings
	return worker.After(litFor, func() tea.Cmd {
		if w.lightings == lighting {
			w.lit = graph.Table[bool]{}
		}
		return nil
	})
}
