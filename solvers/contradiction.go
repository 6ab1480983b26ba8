package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// withinReach returns these units and all that could share a district with one.
func withinReach(g graph.View, form rules.Form, units []int) (reached []int) {
	steps := 2 // from a leaf to its center, and on to another leaf
	if form.Connected {
		steps = form.Most - 1
	}
	seen := map[int]bool{}
	reach := func(units []int) {
		for _, unit := range units {
			if !seen[unit] {
				seen[unit] = true
				reached = append(reached, unit)
			}
		}
	}
	reach(units)
	for done := 0; steps > 0 && done < len(reached); steps-- {
		rim := reached[done:]
		done = len(reached)
		for _, unit := range rim {
			reach(g.Neighbours(unit))
		}
	}
	return reached
}

// needed drops each constraint that the others contradict each other without.
func (c Constraints) needed(meter *work.Meter, g graph.View, size int) Constraints {
	stillFails := func() bool { return meter.Running() && c.failsLocally(meter, g, size) }
	dropSpare(&c.Centers, stillFails)
	dropSpare(&c.Together, stillFails)
	dropSpare(&c.Apart, stillFails)
	return c
}

// dropSpare takes each item out of a list in turn, and puts it back if the failure needs it.
func dropSpare[T any](list *[]T, stillFails func() bool) {
	for i := len(*list) - 1; i >= 0; i-- {
		before := *list
		*list = slices.Concat(before[:i], before[i+1:])
		if !stillFails() {
			*list = before
		}
	}
}

// failsLocally reports a proof that the constrained units cannot all be placed.
func (c Constraints) failsLocally(meter *work.Meter, g graph.View, size int) bool {
	named := slices.Clone(c.Centers)
	for _, pair := range c.Together {
		named = append(named, pair.A, pair.B)
	}
	named = slices.DeleteFunc(named, func(unit int) bool { return !g.Has(unit) })
	form := c.form(size)
	piece := graph.Induced(g, withinReach(g, form, named))
	p := cover.ListForm(meter, piece.Graph, form, c.compile(g).Within(piece), cover.MaxEntries)
	if p == nil {
		return false
	}
	p.Quota = form.Districts
	_, _, outcome := bound.Place(meter, p, p.RequiredUnits(), 0)
	return outcome == sat.Refuted
}
