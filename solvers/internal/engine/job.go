package engine

// A job takes one graph through these stages:
//
//  1. Reduce. Fix the districts that every partition has, and cut the rest into pieces.
//  2. Decide. Race the methods until every piece has a partition, or one is proved to have none.
//  3. Pack. If there is none, reduce again, by rules that keep the best partial plan, and race for that.
//  4. Bound. Add up what is proved of the pieces, until the plan meets the sum.
//  5. Explain. The engine pauses at the verdict, and its caller finds the reason: see [Engine.Decide].
//
// At any pause, the task's plan is valid and its bound is proved.

import (
	"slices"

	"districts/solvers/internal/local"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/work"
)

type job struct {
	*Task
	engine   *Engine
	stage    stage
	attempt  attempt    // the pieces of this stage
	listing  listing    // the stars of the whole graph, once needed
	crowd    *crowding  // once needed
	hubs     []*hubLane // only on a graph with very many stars
	required []int      // the units that every plan must place
	surveyed bool
	scouted  bool
}

// A stage is the question that a job's lanes are working on.
type stage int

const (
	unstarted stage = iota
	deciding        // is there a partition?
	packing         // there is none: how many units can be placed?
)

// due reports whether the job's next stage must be set up.
func (j *job) due() bool {
	if j.solved() {
		return false
	}
	return j.stage == unstarted || j.stage == deciding && j.refuted()
}

// advance sets up the next stage. What the last one found stays in the task.
func (j *job) advance() {
	meter := work.New(j.engine.ctx)
	j.collect()
	j.attempt.stop()
	j.attempt = attempt{}
	if j.stage == unstarted {
		j.credit(j.opener())
	}
	if j.refuted() {
		j.stage = packing
		j.reduceToPack(meter)
		return
	}
	j.stage = deciding
	j.reduceToDecide(meter)
}

// reduceToDecide applies the reductions that keep whether there is a partition, the cheapest first.
func (j *job) reduceToDecide(meter *work.Meter) {
	if j.hasUnevenSides() {
		j.refute()
		return
	}
	j.survey(meter)
	if j.refuted() {
		return
	}
	j.scout(meter)
	if j.solved() || j.crossInBands() {
		return
	}
	short, ok := j.shortened(meter)
	if ok {
		j.decide(meter, short)
		return
	}
	whole, ok := j.wholeGraph(meter)
	if !ok || j.refuted() {
		return
	}
	if j.listing.sampled {
		j.pack(meter, whole) // a sample cannot refute, but its best plan may be a partition
		return
	}
	filled := j.dive(meter, whole)
	if !filled {
		j.decide(meter, whole)
	}
}

func (j *job) hasUnevenSides() bool {
	if !j.engine.Form.IsPlain() {
		return false
	}
	_, uneven := reduce.UnevenSides(j.Graph, j.engine.Form.Least)
	return uneven
}

// draftUnits is the size above which a draft plan saves more time than a second core costs to wake.
const draftUnits = 3000

// decide opens the race for a partition, unless the reductions refute one. Most
// large maps hardly shrink, so another core drafts a plan of the whole meanwhile.
func (j *job) decide(meter *work.Meter, from source) {
	var kernel reduce.Kernel
	var possible bool
	var draft []int32
	tasks := []func(){
		func() { kernel, possible = reduce.ForPartition(meter, from.graph, from.Problem) },
	}
	if from.Units > draftUnits && !j.engine.Gentle && from.Quota == 0 {
		tasks = append(tasks, func() {
			plan := local.Greedy(work.New(j.engine.ctx), from.Problem, nil, j.engine.Seed)
			draft = from.Owners(plan)
		})
	}
	work.All(tasks...)
	if !possible {
		j.refute()
		return
	}
	j.attempt = newAttempt(meter, j, from, kernel, draft)
}

// reduceToPack starts again from the whole graph, since the reductions for a
// partition may have lost the best partial plan.
func (j *job) reduceToPack(meter *work.Meter) {
	whole, ok := j.wholeGraph(meter)
	if ok {
		j.pack(meter, whole)
	}
}

// pack opens the race for the fewest leftovers.
func (j *job) pack(meter *work.Meter, from source) {
	if j.stage == packing && from.Quota >= from.Units/from.Size {
		from.Quota = 0 // no plan could have more, so the pieces need not be tied together
	}
	kernel := reduce.ForPacking(meter, from.Problem)
	j.attempt = newAttempt(meter, j, from, kernel, nil)
}

// bound passes what is proved of the pieces on to the whole.
func (j *job) bound() {
	if !j.attempt.exhaustive {
		return
	}
	switch j.stage {
	case deciding:
		if j.attempt.refuted {
			j.refute()
		}
	case packing:
		j.Bound = min(j.Bound, j.attempt.bound())
	}
}

// appendLanes appends the lanes that should run in the next round.
func (j *job) appendLanes(lanes []*lane) []*lane {
	if j.solved() || j.due() {
		return lanes
	}
	for _, h := range j.hubs {
		if !h.Done() {
			lanes = append(lanes, &h.lane)
		}
	}
	for _, p := range j.attempt.open {
		lanes = p.appendLanes(lanes)
	}
	return lanes
}

// merge takes in what the lanes found in the last round.
func (j *job) merge() {
	for _, h := range j.hubs {
		h.merge()
	}
	j.attempt.merge()
	j.topUpSample()
	j.bound()
	if j.solved() {
		j.stop()
	}
}

// collect makes the pieces' plans the task's, if they are better.
func (j *job) collect() {
	if j.attempt.score() > j.Score(j.engine.Form) {
		j.Stars = j.attempt.stars()
	}
}

func (j *job) stop() {
	j.attempt.stop()
	for _, h := range j.hubs {
		h.Stop()
	}
}

// score ranks the best plan, collected or not.
func (j *job) score() int { return max(j.Score(j.engine.Form), j.attempt.score()) }

func (j *job) solved() bool { return j.score() >= j.Bound }

// refuted reports whether it is proved that there is no partition.
func (j *job) refuted() bool { return j.Refuted(j.engine.Form) }

func (j *job) refute() {
	form := j.engine.Form
	units := j.Graph.Len()
	j.Bound = min(j.Bound, form.RoundDown(units, form.Perfect(units)-1))
}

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
