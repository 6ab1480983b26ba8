package core

import (
	"context"
	"slices"

	"districts/internal/lock"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/redraw"
)

// Each edit here follows [Work.Begin]. Several may share one step, as the dabs of a stroke do.

// A Change is what an edit did, and what should follow it.
type Change struct {
	// Moved are districts that are new.
	Moved []graph.Star
	// Released counts the locks that the edit forbids. The newest wish wins.
	Released int
	// Refusal, if not empty, says why nothing changed.
	Refusal string
	Next    Search
}

// revise notes that the document has changed, so that nothing found before holds.
func (w *Work) revise(m *maps.Map) Change {
	w.revisions++
	w.Revision = w.revisions
	w.Findings = Findings{}
	w.Map = m
	before := len(w.Locks)
	w.Locks = lock.Allowed(m, w.Locks)
	return Change{Released: before - len(w.Locks), Next: Improve}
}

// Repair takes an edited map, and mends the plan near the touched units. That
// takes a few milliseconds at most, so no frame ever shows a broken district.
func (w *Work) Repair(m *maps.Map, touched ...int) Change {
	change := w.revise(m)
	held := w.Held()
	switch {
	case m.Question().MaxDeviation == nil: // no other rule depends on the whole map
	case m.Question().IsPlain():
		w.Plan = held.Keep(w.Plan)
	default: // a large district is sooner mended than found again
		touched = slices.Concat(touched, brokenCenters(held, w.Plan))
	}
	plan, moved, _ := held.Repair(context.Background(), w.Plan, touched) // only a question that is ill formed fails
	w.take(plan, moved)
	change.Moved = moved
	return change
}

// brokenCenters returns a unit of each district that no longer fits. That can
// be anywhere, since the ideal population moves with every unit switched.
func brokenCenters(m *maps.Map, plan solvers.Plan) (centers []int) {
	kept := m.Keep(plan)
	for _, star := range plan.Districts() {
		if kept.District(star.Center) == nil {
			centers = append(centers, star.Center)
		}
	}
	return centers
}

// SetRules takes a map with other rules, and releases some locks. Districts that fit stay, and the rest is to be solved.
func (w *Work) SetRules(m *maps.Map, released ...*graph.Star) Change {
	w.Locks = lock.Without(w.Locks, released...)
	change := w.revise(m)
	change.Released += len(released)
	w.take(w.Held().Keep(w.Plan), nil)
	return change
}

// SetFacts leaves the plan just as it is. The new map must allow it.
func (w *Work) SetFacts(m *maps.Map) Change {
	wasSolving := !w.Ended
	change := w.revise(m)
	if !wasSolving {
		change.Next = w.Resume()
	}
	return change
}

// StartOver has the plan found afresh.
func (w *Work) StartOver() Change {
	w.revise(w.Map)
	w.Seed++
	return Change{Next: Afresh}
}

// ForgetPlan gives up the plan, its labels and where it came from.
func (w *Work) ForgetPlan() Change {
	w.Given, w.Locks, w.imported.current = nil, nil, ""
	w.take(solvers.Plan{}, nil)
	return w.StartOver()
}

// Board returns what is drawn on by hand.
func (d Document) Board() redraw.Board { return redraw.Board{Map: d.Map, Plan: d.Plan, Locks: d.Locks} }

// Draw takes a drawing on the [Document.Board], whose districts are then locked.
func (w *Work) Draw(drawing redraw.Drawing) Change {
	w.Locks = nil
	w.revise(w.Map)
	if w.Question().Most() > 1 { // else there is only one plan
		w.Locks = drawing.Locks
	}
	w.take(drawing.Plan, drawing.Added)
	return Change{Moved: drawing.Added, Next: Improve}
}

// Accept takes a proposed plan. One that was made elsewhere releases all locks.
func (w *Work) Accept(found Proposal) Change {
	change := Change{Next: Judge}
	if found.given != nil {
		change.Released = len(w.Locks)
	}
	w.revise(w.Map)
	w.TakeUp(found)
	return change
}
