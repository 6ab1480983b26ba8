package editor

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
)

// litFor is long enough to see what moved, and short enough to be over by the next edit.
const litFor = 450 * time.Millisecond

// light marks moved districts for a moment.
func (e *Editor) light(moved []graph.Star) tea.Cmd {
	if len(moved) == 0 {
		return nil
	}
	w := e.workspace
	lit := graph.Table[bool]{}.Draft()
	for _, star := range moved {
		for _, unit := range star.Members() {
			lit.Set(unit, true)
		}
	}
	w.lit = lit.Done()
	w.lightings++
	lighting := w.lightings
	return after(litFor, func() tea.Cmd {
		if w.lightings == lighting {
			w.lit = graph.Table[bool]{}
		}
		return nil
	})
}

// repair shows an edited map with its plan mended near the touched units. That
// takes a few milliseconds at most, so no frame ever shows a broken district.
func (e *Editor) repair(m *maps.Map, touched []int) tea.Cmd {
	e.worker.cancel()
	e.deed = nil
	m = e.carryLocks(m)
	e.revise(m)
	switch {
	case m.Question().MaxDeviation == nil: // no other rule depends on the whole map
	case m.Question().IsPlain():
		e.plan = m.Keep(e.plan)
	default: // a large district is sooner mended than found again
		touched = slices.Concat(touched, e.brokenCenters())
	}
	plan, moved, err := m.Repair(context.Background(), e.plan, touched)
	if err != nil {
		e.warn(err.Error())
	}
	e.take(plan, moved)
	return tea.Batch(e.light(moved), e.keepSoon())
}

// brokenCenters returns a unit of each district that no longer fits. That can
// be anywhere, since the ideal population moves with every unit switched.
func (d document) brokenCenters() (centers []int) {
	kept := d.Keep(d.plan)
	for _, star := range d.plan.Districts() {
		if kept.District(star.Center) == nil {
			centers = append(centers, star.Center)
		}
	}
	return centers
}

// edit is one step for undo: a repair, and then a search for better.
func (e *Editor) edit(m *maps.Map, touched ...int) tea.Cmd {
	e.checkpoint()
	return tea.Batch(e.repair(m, touched), e.solve())
}

// changeRules is one step for undo, with whatever besides changes.
// Districts that fit the new map stay, and the rest is solved.
func (e *Editor) changeRules(m *maps.Map, besides func()) tea.Cmd {
	e.checkpoint()
	besides()
	e.putDown()
	m = e.carryLocks(m)
	e.revise(m)
	e.take(m.Keep(e.plan), nil)
	return tea.Batch(e.solve(), e.keepSoon())
}

// changeFacts is one step for undo, which leaves the plan just as it is. The new map must allow it.
func (e *Editor) changeFacts(m *maps.Map, besides func()) tea.Cmd {
	wasSolving := e.worker.busy && !e.ended
	e.checkpoint()
	besides()
	e.revise(m)
	if wasSolving {
		return tea.Batch(e.solve(), e.keepSoon())
	}
	return tea.Batch(e.resume(), e.keepSoon())
}
