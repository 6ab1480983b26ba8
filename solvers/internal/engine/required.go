package engine

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// shrinkSteps goes to each unit of a contradiction. More would name fewer units, later.
const shrinkSteps = 10 * work.Millisecond

// requiredUnits returns the units that a constraint needs placed.
func requiredUnits(g *graph.Graph, r *rules.Rules) (units []int) {
	for v := 0; r != nil && v < g.Len(); v++ {
		if r.Requires(v) {
			units = append(units, v)
		}
	}
	return units
}

// A placer returns a plan that holds every required unit, or else some of them that
// no plan holds. Both are nil if the meter stops.
type placer func(*work.Meter) (plan []graph.Star, clash []int)

// placeRequired makes sure of a plan that keeps the constraints, and lets go of
// the units whose constraints contradict each other.
func (j *job) placeRequired(meter *work.Meter, place placer) {
	for !j.question().IsKeptBy(j.Stars) {
		plan, clash := place(meter)
		if clash == nil {
			j.Stars = plan
			return
		}
		if j.Contradiction == nil {
			j.Contradiction = clash
		}
		j.required = slices.DeleteFunc(j.required, func(unit int) bool { return slices.Contains(clash, unit) })
		j.refute()
	}
}

// placeListed is the placer for a full listing.
func (j *job) placeListed(meter *work.Meter) (plan []graph.Star, clash []int) {
	l := j.listing
	l.require(j.required)
	found, core, outcome := bound.Place(meter, l.Problem, l.RequiredUnits(), shrinkSteps)
	if outcome != cdcl.Refuted {
		return l.restore(l.Districts(found)), nil
	}
	for _, u := range core.Units {
		if int(u) < j.Graph.Len() { // every plan can fill a switch
			clash = append(clash, int(u))
		}
	}
	return nil, clash
}

// placeUnlisted is the placer for stars that are too many to list. A draft soon
// finds most plans, and only the exhaustive search can tell that there is none.
func (j *job) placeUnlisted(meter *work.Meter) (plan []graph.Star, clash []int) {
	for steps := firstPlacing; meter.Running(); steps *= 2 {
		meter.Within(steps, func() { plan, clash = hubs.Place(meter, j.question(), shrinkSteps) })
		if plan != nil || clash != nil {
			return plan, clash
		}
		first := &firstPlan{}
		seed := j.engine.Seed + uint64(steps)
		meter.Within(steps, func() { hubs.Draft(meter, j.question(), seed, first) })
		if first.stars != nil {
			return first.stars, nil
		}
	}
	return nil, nil
}

// firstPlacing is the first turn of each way to place units. A shorter one would cut the shrinking of a clash short.
const firstPlacing = 100 * work.Millisecond

// A firstPlan is a [hubs.Report] that any plan satisfies.
type firstPlan struct{ stars []graph.Star }

func (f *firstPlan) Plan(stars []graph.Star) { f.stars = stars }
func (f *firstPlan) Bound(int)               {}
func (f *firstPlan) Goal() int               { return len(f.stars) }
func (f *firstPlan) Ceiling() int            { return 0 }
