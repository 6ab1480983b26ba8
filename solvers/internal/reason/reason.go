// Package reason finds a small set of units that shows why a graph has no partition.
//
// Every set that it returns is one that no plan places in full. A good plan
// leaves a unit of each such set over, so its leftovers show where to look.
package reason

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// More steps give a smaller reason, later.
const (
	planPasses  = 50                    // steps an entry, to improve the plan whose leftovers guide the search
	shrinkSteps = 50 * work.Millisecond // to learn whether one unit is needed
)

// Unplaceable returns a unit of a connected graph that is too far from any
// busy enough center, if there is one.
func Unplaceable(g *graph.Graph, size int) (unit int, ok bool) {
	busy := func(v int) bool { return g.Degree(v) >= size-1 }
	for v := range g.Len() {
		if !busy(v) && !slices.ContainsFunc(g.Neighbours(v), busy) {
			return v, true
		}
	}
	return 0, false
}

// DeadEnds returns size units whose only neighbour is the same one, if there are any.
// No district of 2 to size units holds them all.
func DeadEnds(g *graph.Graph, size int) []int {
	if size <= 1 {
		return nil
	}
	for v := range g.Len() {
		if g.Degree(v) < size {
			continue
		}
		var ends []int
		for _, w := range g.Neighbours(v) {
			if g.Degree(w) == 1 {
				ends = append(ends, w)
			}
			if len(ends) == size {
				return ends
			}
		}
	}
	return nil
}

// Core looks near the leftovers of a good plan for units that no plan places in
// full, and shrinks them. It returns nil if the meter stops before it has any.
// It disregards the number of districts.
func Core(meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules) (units []int, minimal bool) {
	p := cover.ListForm(meter, g, form, r, cover.MostEntries(g.Len()))
	if p == nil {
		return nil, false
	}
	for u := range int32(p.Units) {
		if len(p.Holding(u)) == 0 {
			return []int{int(u)}, true
		}
	}
	p.Required = nil
	search := local.NewWeighting(p, local.Greedy(meter, p, nil, 1), 1)
	meter.Within(planPasses*p.Entries(), func() { search.Run(meter, p.RoundDown(p.Units)) })
	if search.BestScore() == p.Units {
		return nil, false
	}
	var found bound.Core
	bound.Cores(meter, p, search.Best(), p.Units, func(core bound.Core) bool {
		found = core
		return false
	})
	// That search is hurried. What time is left goes to what it left unproved.
	suspects := found.Units
	if suspects == nil {
		for u := range int32(p.Units) {
			suspects = append(suspects, u)
		}
	}
	if !found.Minimal && meter.Running() {
		_, core, _ := bound.Place(meter, p, suspects, shrinkSteps)
		if core.Units != nil {
			found = core
		}
	}
	for _, u := range found.Units {
		units = append(units, int(u))
	}
	return units, found.Minimal
}
