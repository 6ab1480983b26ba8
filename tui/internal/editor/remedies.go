package editor

import (
	"context"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/advice"
	"districts/internal/lock"
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
	"districts/tui/internal/worker"
)

// remedies is what is known of the ways out of a question with no partition.
type remedies struct {
	worker  worker.Worker
	trouble trouble // for which they were sought

	proved  []advice.Remedy // each has a partition
	others  []advice.Remedy
	isDone  bool
	pressed bool // the user asked for the first before there was one
}

// A trouble is a revision, and enough of the reason that it has no partition to tell when a better one is found.
type trouble struct {
	revision int
	isKnown  bool
	cause    solvers.Cause
	units    int
}

func describeRemedy(r advice.Remedy) string {
	if r.Verdict == solvers.Partition {
		return r.Deed
	}
	return r.Deed + " (" + outlook(r) + ")"
}

func outlook(r advice.Remedy) string {
	switch r.Verdict {
	case solvers.Partition:
		return "has a partition"
	case solvers.Impossible:
		return "not enough by itself"
	}
	return "may not be enough"
}

// remedyDelay keeps the search for remedies out of a quick run of edits. Longer would be felt as a wait.
const remedyDelay = 120 * time.Millisecond

// followRemedies runs after every message.
func (e *Editor) followRemedies() tea.Cmd {
	r := &e.remedies
	var now trouble
	if reason := e.Reason(); reason != nil {
		now = trouble{e.Revision, true, reason.Cause, len(reason.Units)}
	}
	isSameMap := now.isKnown && r.trouble.isKnown && now.revision == r.trouble.revision
	// Once one is in view it stays, lest y should come to mean another.
	if now == r.trouble || isSameMap && len(r.proved) > 0 {
		return nil
	}
	r.worker.Cancel()
	r.pressed = r.pressed && isSameMap
	r.trouble = now
	r.proved = nil
	r.others = nil
	r.isDone = false
	if !now.isKnown {
		return nil
	}
	stuck := advice.Case{Map: e.Map, Locks: e.Locks, Reason: e.Reason(), LabelOf: e.Numbering.Of}
	return r.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(remedyDelay):
		}
		others := stuck.Seek(ctx, func(found advice.Remedy) {
			send(func() tea.Cmd {
				r.proved = append(r.proved, found)
				return e.noteRemedies()
			})
		})
		send(func() tea.Cmd {
			r.others = others
			r.isDone = true
			return e.noteRemedies()
		})
	})
}

// noteRemedies follows each that is found.
func (e *Editor) noteRemedies() tea.Cmd {
	offers := e.offers()
	if e.remedies.pressed && e.Dialog == nil {
		return e.applyFirstRemedy()
	}
	e.remedies.pressed = false
	if len(offers) > 0 && e.panelColumns() == 0 && e.Notice.Text == "" {
		return e.Say("y: " + describeRemedy(offers[0]))
	}
	return nil
}

// offers returns the remedies that are known, the best first.
func (e *Editor) offers() []advice.Remedy {
	r := &e.remedies
	if !r.trouble.isKnown || r.trouble.revision != e.Revision {
		return nil
	}
	if !r.isDone {
		return r.proved
	}
	return slices.Concat(r.proved, e.dropLeftovers(), r.others)
}

// dropLeftovers offers to make the plan a partition as it stands, where that is sure to work.
// Its map is left to be made when it is chosen, since that is a pass over all units.
func (w *workspace) dropLeftovers() []advice.Remedy {
	q := w.Question()
	isShort := q.Districts > 0 && q.Districts != w.Plan.Len()
	if w.Plan.Len() == 0 || w.LeftoverCount() == 0 || isShort || q.MaxDeviation != nil {
		return nil
	}
	deed := fmt.Sprintf("switch off what is left over (%s)", draw.Count(w.LeftoverCount(), "unit"))
	return []advice.Remedy{{Deed: deed, Verdict: solvers.Partition}}
}

const nothingToRemedy = "remedies are for when there is known to be no partition"

func (e *Editor) applyFirstRemedy() tea.Cmd {
	offers := e.offers()
	e.remedies.pressed = false
	switch {
	case e.Reason() == nil:
		return e.Say(nothingToRemedy)
	case len(offers) > 0:
		return e.applyRemedy(offers[0])
	case e.remedies.isDone:
		return e.Say("no remedy was found; b adds a border, and , has the sizes and limits")
	}
	e.remedies.pressed = true
	return e.Say("looking for a way out…")
}

func (e *Editor) applyRemedy(chosen advice.Remedy) tea.Cmd {
	outcome := "done: " + chosen.Deed
	if e.Solver != "" { // remedies are tried with any solver, and this one may not take the new question
		outcome += ", with any solver"
	}
	e.Say(outcome + "; u undoes it")
	if chosen.Map == nil {
		chosen.Map = e.Switch(false, e.Plan.Leftover(e.Graph())...)
	}
	e.Begin()
	e.Solver = ""
	e.Locks = lock.Without(e.Locks, chosen.Released...)
	return e.changed(e.SetRules(chosen.Map))
}

func (e *Editor) askRemedy() tea.Cmd {
	if e.Reason() == nil {
		return e.Say(nothingToRemedy)
	}
	cause := e.Explain(e.Reason(), e.LeastSize()) + "."
	rows := func() (rows []dialog.MenuRow) {
		for _, offer := range e.offers() {
			apply := func() tea.Cmd { return e.applyRemedy(offer) }
			rows = append(rows, dialog.MenuRow{Name: offer.Deed, Aside: outlook(offer), Choose: apply})
		}
		if !e.remedies.isDone {
			return append(rows, dialog.MenuRow{Name: "looking for more…"})
		}
		return append(rows, dialog.MenuRow{Name: "change the settings yourself", Choose: e.settings.Open})
	}
	return e.Show(&dialog.Menu{
		Title: "No partition",
		Rows:  rows,
		Words: func() dialog.Notice { return dialog.Notice{Text: cause} },
		Hints: style.Hint("enter", "apply") + "  " + style.Hint("esc", "back"),
		Leave: dialog.Nothing,
	})
}
