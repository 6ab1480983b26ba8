package engine

import (
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// Entries for each unit at which branching on centers joins in, and at which listing stops.
const (
	busyEntries    = 300
	crowdedEntries = 3000
)

func (j *job) entriesEach() float64 {
	return cover.Entries(j.Graph, j.engine.Size) / float64(j.Graph.Len())
}

func (j *job) isCrowded() bool {
	each := j.entriesEach()
	needsList := j.engine.Only == Frontier || j.Rules != nil
	return each*float64(j.Graph.Len()) > cover.MaxEntries || each > crowdedEntries && !needsList
}

// list returns the stars of the whole graph, or nil if the meter stops first.
func (j *job) list(meter *work.Meter) *cover.Problem {
	if j.listed != nil {
		return j.listed
	}
	if j.sampled = j.isCrowded(); j.sampled {
		j.listed = cover.Sample(meter, j.Graph, j.engine.Size, j.Rules, cover.MaxEntries/8, j.engine.Seed)
	} else if j.listed = cover.List(meter, j.Graph, j.engine.Size, j.Rules); j.listed != nil && j.listed.Required != nil {
		j.placeRequired(meter)
	}
	if j.engine.Only != Frontier && (j.sampled || j.Rules == nil && j.entriesEach() > busyEntries) {
		j.hubs = newHubLane(j)
	}
	return j.listed
}

// placeRequired makes sure of a plan that keeps the constraints, and lets go of
// the units whose constraints contradict each other.
func (j *job) placeRequired(meter *work.Meter) {
	p := j.listed
	for !p.Obeys(p.Find(j.Stars)) {
		plan, core, outcome := bound.Place(meter, p, p.RequiredUnits(), 10*work.Millisecond)
		if outcome != sat.Refuted {
			j.Stars = p.Districts(plan)
			return
		}
		first := j.Contradiction == nil
		for _, u := range core.Units {
			if p.Required[u] = false; first {
				j.Contradiction = append(j.Contradiction, int(u))
			}
		}
		j.refute()
	}
}
