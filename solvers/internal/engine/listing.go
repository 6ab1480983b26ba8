package engine

import (
	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// Listing every star lets the exact methods run, at a cost in memory and in every pass over them.
const (
	busyEntries    = 300                  // for each unit, above which branching on centers joins in
	crowdedEntries = 3000                 // for each unit, above which only a sample is listed
	sampleEntries  = cover.MaxEntries / 8 // in all
)

// shrinkSteps goes to each unit of a contradiction. More would name fewer units, later.
const shrinkSteps = 10 * work.Millisecond

// A listing holds the stars of a job's whole graph.
type listing struct {
	*cover.Problem
	// sampled says that it lacks some stars, so that its bounds mean nothing.
	sampled bool
}

// A source is what an attempt is cut from: the stars of the job's graph, or of one that stands for it.
type source struct {
	*cover.Problem
	graph *graph.Graph
	plan  []graph.Star // the plan in hand, if it is one of this graph
	// restore turns a plan of this graph into one of the job's, which has cutOut more units.
	restore func([]graph.Star) []graph.Star
	cutOut  int
}

// wholeGraph returns the job's own graph as a source, unless the meter stops first.
func (j *job) wholeGraph(meter *work.Meter) (source, bool) {
	p := j.list(meter)
	unchanged := func(stars []graph.Star) []graph.Star { return stars }
	return source{Problem: p, graph: j.Graph, plan: j.Stars, restore: unchanged}, p != nil
}

// shortened returns the graph with its long paths cut short, where that is sound and worth while.
func (j *job) shortened(meter *work.Meter) (source, bool) {
	const size = 3
	if j.engine.Form != rules.Stars(size) || j.Rules != nil || j.engine.Gentle || j.isCrowded() {
		return source{}, false
	}
	short := reduce.ShortenPaths(j.Graph)
	if short == nil {
		return source{}, false
	}
	p := cover.List(meter, short.Graph, size, nil)
	if p == nil {
		return source{}, false
	}
	cutOut := j.Graph.Len() - p.Units
	return source{Problem: p, graph: short.Graph, restore: short.Restore, cutOut: cutOut}, true
}

func (j *job) entriesEach() float64 {
	return cover.FormEntries(j.Graph, j.engine.Form) / float64(j.Graph.Len())
}

// isCrowded reports whether the graph has too many stars to list.
func (j *job) isCrowded() bool {
	each := j.entriesEach()
	if each*float64(j.Graph.Len()) > cover.MaxEntries {
		return true
	}
	// Only stars of one size, under no rules, have another way to proofs.
	needsList := j.engine.Only == Frontier || j.Rules != nil || !j.engine.Form.IsPlain()
	return each > crowdedEntries && !needsList
}

// list returns the stars of the whole graph, or nil if the meter stops first.
func (j *job) list(meter *work.Meter) *cover.Problem {
	if j.listing.Problem != nil {
		return j.listing.Problem
	}
	e := j.engine
	if !e.Form.IsPlain() {
		j.listForm(meter)
		return j.listing.Problem
	}
	size := e.Form.Least
	if j.isCrowded() {
		sample := cover.Sample(meter, j.Graph, size, j.Rules, sampleEntries, e.Seed)
		j.listing = listing{Problem: sample, sampled: true}
	} else {
		all := cover.List(meter, j.Graph, size, j.Rules)
		j.listing = listing{Problem: all}
		if all != nil && all.Required != nil {
			j.placeRequired(meter)
		}
	}
	busy := j.Rules == nil && j.entriesEach() > busyEntries
	if e.Only != Frontier && (j.listing.sampled || busy) {
		j.hubs = newHubLane(j)
	}
	return j.listing.Problem
}

// listForm lists the districts of a form that is not plain, or else a sample of its stars.
func (j *job) listForm(meter *work.Meter) {
	e := j.engine
	var p *cover.Problem
	if e.Form.Connected || !j.isCrowded() {
		p = cover.ListForm(meter, j.Graph, e.Form, j.Rules, cover.MaxEntries)
	}
	sampled := p == nil
	if sampled {
		entries := min(sampleEntries, crowdedEntries*j.Graph.Len())
		p = cover.SampleForm(meter, j.Graph, e.Form, j.Rules, j.Stars, entries, e.Seed)
	}
	if !meter.Running() {
		return
	}
	p.Narrow()
	p.Quota = e.Form.Districts
	j.listing = listing{Problem: p, sampled: sampled}
	if !sampled && p.Required != nil {
		j.placeRequired(meter)
	}
}

// checkConstraints lists the stars, which finds any contradiction, unless a partition shows that there is none.
func (j *job) checkConstraints(meter *work.Meter) {
	j.scout(meter)
	if j.score() < j.engine.Form.Perfect(j.Graph.Len()) {
		j.list(meter)
	}
}

// placeRequired makes sure of a plan that keeps the constraints, and lets go of
// the units whose constraints contradict each other.
func (j *job) placeRequired(meter *work.Meter) {
	p := j.listing.Problem
	for !p.Obeys(p.Find(j.Stars)) {
		plan, core, outcome := bound.Place(meter, p, p.RequiredUnits(), shrinkSteps)
		if outcome != sat.Refuted {
			j.Stars = p.Districts(plan)
			return
		}
		first := j.Contradiction == nil
		for _, u := range core.Units {
			p.Required[u] = false
			if first {
				j.Contradiction = append(j.Contradiction, int(u))
			}
		}
		j.refute()
	}
}
