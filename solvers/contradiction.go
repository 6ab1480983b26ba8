package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// withinReach returns these units and all that could share a district with one.
func withinReach(g graph.View, units []int) []int {
	units = slices.Clone(units)
	for range 2 { // from a leaf to its center, and on to another leaf
		for _, unit := range units {
			units = append(units, g.Neighbours(unit)...)
		}
		slices.Sort(units)
		units = slices.Compact(units)
	}
	return units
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
	piece := graph.Induced(g, withinReach(g, named))
	p := cover.List(meter, piece.Graph, size, c.compile(g).Within(piece))
	if p == nil {
		return false
	}
	_, _, outcome := bound.Place(meter, p, p.RequiredUnits(), 0)
	return outcome == sat.Refuted
}
