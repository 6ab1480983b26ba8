package engine

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/work"
)

// A job takes a task through its stages: first "is there a partition?", on a
// kernel that only that question allows, and then the best partial plan.
type job struct {
	*Task
	engine *Engine
	stage  stage

	listed *cover.Problem // of the whole graph, once needed
	// sampled says that listed lacks some stars, so that its bounds mean nothing.
	sampled bool
	// whole is what the pieces were cut from: listed, or that of a shortened graph.
	whole   *cover.Problem
	restore func([]graph.Star) []graph.Star
	fixed   []int32
	pieces  []*piece
	open    []*piece
	hubs    *hubLane
}

type stage int

const (
	waiting stage = iota
	partitioning
	packing
)

func (j *job) refuted() bool { return j.Bound*j.engine.Size < j.Graph.Len() }

func (j *job) refute() { j.Bound = min(j.Bound, (j.Graph.Len()-1)/j.engine.Size) }

func (j *job) credit(method string) {
	if !slices.Contains(j.Solvers, method) {
		j.Solvers = append(j.Solvers, method)
	}
}

// opener is credited with reductions and first plans.
func (j *job) opener() string {
	if j.engine.Only == Frontier {
		return Frontier
	}
	return Search
}

func (j *job) solved() bool { return j.districts() >= j.Bound }

// due reports whether the job's next stage must be set up.
func (j *job) due() bool {
	return (j.stage == waiting || j.stage == partitioning && j.refuted()) && !j.solved()
}

func (j *job) advance() {
	meter := work.New(j.engine.ctx)
	j.collect()
	j.stopPieces()
	j.whole, j.restore, j.fixed, j.pieces, j.open = nil, nil, nil, nil, nil
	if j.stage == waiting {
		j.credit(j.opener())
	}
	if j.stage++; j.refuted() {
		j.stage = packing
		if p := j.list(meter); p != nil {
			j.begin(meter, p, reduce.ForPacking(meter, p), nil)
		}
		return
	}
	if _, uneven := reduce.UnevenSides(j.Graph, j.engine.Size); uneven {
		j.refute()
		return
	}
	g, p := j.Graph, (*cover.Problem)(nil)
	if j.engine.Size == 3 && j.Rules == nil && !j.engine.Gentle && !j.isCrowded() {
		if short := reduce.ShortenPaths(g); short != nil {
			g, p, j.restore = short.Graph, cover.List(meter, short.Graph, 3, nil), short.Restore
		}
	}
	if p == nil {
		g, p, j.restore = j.Graph, j.list(meter), nil
	}
	switch {
	case p == nil || j.refuted():
	case j.sampled:
		j.begin(meter, p, reduce.ForPacking(meter, p), nil)
	default:
		j.beginPartition(meter, g, p)
	}
}

// beginPartition reduces p, the stars of g. Most large maps hardly shrink, so
// another core drafts a plan of all of p meanwhile.
func (j *job) beginPartition(meter *work.Meter, g *graph.Graph, p *cover.Problem) {
	const worthACore = 3000
	var kernel reduce.Kernel
	var possible bool
	var draft []int32
	tasks := []func(){func() { kernel, possible = reduce.ForPartition(meter, g, p) }}
	if p.Units > worthACore && !j.engine.Gentle {
		tasks = append(tasks, func() { draft = p.Owners(local.Greedy(work.New(j.engine.ctx), p, nil, j.engine.Seed)) })
	}
	if work.Each(len(tasks), func(i int) { tasks[i]() }); possible {
		j.begin(meter, p, kernel, draft)
	} else {
		j.refute()
	}
}

// begin gives each piece of a kernel its first plan. The draft, as owners, may be nil.
func (j *job) begin(meter *work.Meter, whole *cover.Problem, kernel reduce.Kernel, draft []int32) {
	if !meter.Running() {
		return // a kernel cut short may not account for every unit
	}
	if slices.ContainsFunc(whole.RequiredUnits(), func(u int32) bool { return len(whole.Holding(u)) == 0 }) {
		return // a sample may have no star for it
	}
	j.whole, j.fixed, j.pieces = whole, kernel.Fixed, make([]*piece, len(kernel.Pieces))
	var owner []int32
	if j.restore == nil && len(j.Stars) > 0 {
		owner = whole.Owners(whole.Find(j.Stars))
	}
	work.Each(len(j.pieces), func(i int) { j.pieces[i] = newPiece(j, kernel.Pieces[i], owner, draft) })
	j.open = slices.Clone(j.pieces)
}

func (j *job) appendLanes(lanes []*lane) []*lane {
	if j.solved() || j.due() {
		return lanes
	}
	if j.hubs != nil && !j.hubs.Done() {
		lanes = append(lanes, &j.hubs.lane)
	}
	if j.sampled && j.hubs != nil && j.hubs.Done() {
		return lanes // a sample could never be finished with
	}
	for _, p := range j.open {
		lanes = p.appendLanes(lanes)
	}
	return lanes
}

// merge takes in what the lanes found in the last round.
func (j *job) merge() {
	if j.hubs != nil {
		j.hubs.merge(j)
	}
	j.open = slices.DeleteFunc(j.open, func(p *piece) bool {
		if p.merge(); j.stage == partitioning && !j.sampled && p.bound*p.Size < p.Units {
			j.refute()
		}
		return p.solved()
	})
	if j.stage == packing && j.whole != nil && !j.sampled {
		bound := len(j.fixed)
		for _, p := range j.pieces {
			bound += p.bound
		}
		j.Bound = min(j.Bound, bound)
	}
	if j.solved() {
		j.stop()
	}
}

// inPieces returns the districts that the pieces' plans would give the whole graph.
func (j *job) inPieces() int {
	if j.whole == nil {
		return 0
	}
	count := len(j.fixed) + (j.Graph.Len()-j.whole.Units)/j.engine.Size
	for _, p := range j.pieces {
		if count += len(p.plan); !p.obeys {
			return 0
		}
	}
	return count
}

func (j *job) districts() int { return max(len(j.Stars), j.inPieces()) }

func (j *job) collect() {
	if j.inPieces() <= len(j.Stars) {
		return
	}
	plan := slices.Clone(j.fixed)
	for _, p := range j.pieces {
		plan = append(plan, p.Lift(p.plan)...)
	}
	if j.Stars = j.whole.Districts(plan); j.restore != nil {
		j.Stars = j.restore(j.Stars)
	}
}

func (j *job) stopPieces() {
	for _, p := range j.open {
		p.stop()
	}
}

func (j *job) stop() {
	if j.stopPieces(); j.hubs != nil {
		j.hubs.Stop()
	}
}
