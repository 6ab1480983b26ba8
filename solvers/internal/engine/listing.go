package engine

import (
	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// sampleEntries caps a sample. A larger one allows better plans, and slows every method.
const sampleEntries = cover.MaxEntries / 8

// A listing holds the stars of a job's whole graph.
type listing struct {
	*cover.Problem
	// sampled says that it lacks some stars, so that its bounds mean nothing.
	sampled bool
	// fold is nil unless busy units are folded.
	fold *cover.Fold
}

// require makes these units of the graph the required ones.
func (l listing) require(units []int) {
	if l.fold != nil {
		l.fold.Require(units)
		return
	}
	l.Require(units)
}

// restore turns listed stars into a plan of the graph.
func (l listing) restore(stars []graph.Star) []graph.Star {
	if l.fold != nil {
		return l.fold.Unfolded(stars)
	}
	return stars
}

// A source is what an attempt is cut from: the stars of the job's graph, or of one that stands for it.
type source struct {
	*cover.Problem
	graph *graph.Graph
	plan  []graph.Star // the plan in hand, if it is one of this graph
	// restore turns a plan of this graph into one of the job's, which has cutOut more units: below 0, fewer.
	restore func([]graph.Star) []graph.Star
	cutOut  int
}

// wholeGraph returns the job's own graph as a source, unless the meter stops first.
func (j *job) wholeGraph(meter *work.Meter) (source, bool) {
	p := j.list(meter)
	whole := source{Problem: p, graph: j.Graph, plan: j.Stars, restore: j.listing.restore}
	if fold := j.listing.fold; fold != nil {
		whole.graph = fold.Graph
		whole.plan = fold.Folded(j.Stars)
		whole.cutOut = j.Graph.Len() - fold.Units
	}
	return whole, p != nil
}

// shortened returns the graph with its long paths cut short, where that is sound and worth while.
func (j *job) shortened(meter *work.Meter) (source, bool) {
	const size = 3
	if j.engine.Form != rules.Stars(size) || j.Rules != nil || j.engine.Gentle {
		return source{}, false
	}
	if c := j.crowding(); c.sampled || c.switches != nil {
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

// list returns the stars of the whole graph, or nil if the meter stops first.
// The job's plan then keeps the constraints.
func (j *job) list(meter *work.Meter) *cover.Problem {
	if j.listing.Problem != nil {
		return j.listing.Problem
	}
	var l listing
	if j.enumerated != nil {
		l.Problem = j.narrowed(j.enumerated)
	} else if j.engine.Form.Connected || !j.crowding().sampled {
		l = j.listAll(meter)
	}
	j.listing = l
	switch {
	case l.Problem != nil:
		j.placeRequired(meter, j.placeListed)
	case j.engine.Form.Connected:
		l = j.listSample(meter)
	default:
		j.placeRequired(meter, j.placeUnlisted)
		l = j.listSample(meter)
	}
	if !meter.Running() {
		j.listing = listing{}
		return nil
	}
	l.require(j.required)
	j.listing = l
	j.startLanes()
	return l.Problem
}

// listAll lists every district, or none if they are too many or the meter stops.
func (j *job) listAll(meter *work.Meter) listing {
	form := j.engine.Form
	switches := j.crowding().switches
	switch {
	case switches == nil && form.IsPlain():
		return listing{Problem: cover.List(meter, j.Graph, form.Least, j.Rules)}
	case switches == nil:
		return listing{Problem: j.narrowed(cover.ListForm(meter, j.Graph, form, j.Rules, cover.MaxEntries))}
	}
	fold := cover.ListFolded(meter, j.Graph, form, j.Rules, switches)
	if fold == nil {
		return listing{}
	}
	return listing{Problem: fold.Problem, fold: fold}
}

// listSample lists some stars, among them those of the plan in hand.
func (j *job) listSample(meter *work.Meter) listing {
	e := j.engine
	if !meter.Running() {
		return listing{}
	}
	if e.Form.IsPlain() {
		p := cover.Sample(meter, j.Graph, e.Form.Least, j.Rules, j.Stars, sampleEntries, e.Seed)
		return listing{Problem: p, sampled: true}
	}
	entries := min(sampleEntries, int(usualLimits.Crowded)*j.Graph.Len())
	p := cover.SampleForm(meter, j.Graph, e.Form, j.Rules, j.Stars, entries, e.Seed)
	return listing{Problem: j.narrowed(p), sampled: true}
}

// narrowed gives a problem, unless it is nil, the sizes that it has and the number of districts.
func (j *job) narrowed(p *cover.Problem) *cover.Problem {
	if p != nil {
		p.Narrow()
		p.Quota = j.engine.Form.Districts
	}
	return p
}
