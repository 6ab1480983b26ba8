package engine

// Connected districts are often too many to list. Recombination finds them without
// a list and proves nothing, so it races their enumeration, which the proofs need.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A longer head start settles more questions without a list, and delays the proofs that need one.
const headStartPerUnit = 50 * work.Microsecond

func isConnected(j *job) bool { return j.stage == enumerating }

func recombineUnlisted(j *job, l *graphLane) {
	e := j.engine
	search := recombine.NewSearch(j.Graph, e.Form, j.Rules, j.Near, e.Seed)
	for steps := 0; !search.Settled() && l.Spend(steps); {
		steps = search.Round(e.ctx)
		l.Plan(districtsOf(j.Rules, search.Plan()))
	}
}

// districtsOf leaves out a set that misses a weight limit by an error of rounding, in the order that it is summed here.
func districtsOf(r *rules.Rules, sets [][]int) (districts []graph.Star) {
	for _, members := range sets {
		center := members[max(0, slices.IndexFunc(members, r.Pinned))]
		if district := graph.Around(center, members); r.AllowsStar(district) {
			districts = append(districts, district)
		}
	}
	return districts
}

func enumerate(j *job, l *graphLane) {
	if mayFitInList(l.Meter, j.Graph, j.engine.Form, j.Rules) {
		j.enumerated = cover.ListForm(l.Meter, j.Graph, j.engine.Form, j.Rules, cover.MaxEntries)
	}
}

// mayFitInList reports whether connected districts are worth listing, once recombination has had its head start.
func mayFitInList(meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules) bool {
	return meter.Spend(headStartPerUnit*g.Len()) && estimateSets(g, form, r) <= hopeless
}
