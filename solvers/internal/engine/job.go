package engine

// A job takes one graph through these stages:
//
//  1. Open. Try the methods that may settle it before any district is listed.
//  2. List. Connected districts may be too many, so recombination races their enumeration.
//  3. Decide. Fix the districts that every partition has, cut the rest into pieces, and race the
//     methods until every piece has a partition, or one is proved to have none.
//  4. Pack. If there is none, reduce again, by rules that keep the best partial plan, and race for
//     that, until the plan meets the sum of the pieces' bounds.
//
// At any pause, the task's plan is valid and its bound is proved.

import (
	"cmp"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/portfolio"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/work"
)

type job struct {
	*Task
	engine   *Engine
	stage    stage
	attempt  attempt      // the pieces of this stage
	listing  listing      // the stars of the whole graph, once needed
	crowd    *crowding    // once needed
	lanes    []*graphLane // of the methods that work on the whole graph
	required []int        // the units that every plan must place
	// enumerated are all the connected districts, once the method of that name has listed them.
	enumerated *cover.Problem
}

// A stage is the question that a job's lanes are working on.
type stage int

const (
	unstarted   stage = iota
	enumerating       // can the districts be listed?
	deciding          // is there a partition?
	packing           // there is none: how many units can be placed?
)

// due reports whether the job's next stage must be set up.
func (j *job) due() bool {
	if j.solved() {
		return false
	}
	return j.stage == unstarted || j.stage == enumerating && j.enumerated != nil || j.stage == deciding && j.refuted()
}

// mayHideContradiction reports whether the plan leaves a required unit over, and a list may yet show why.
func (j *job) mayHideContradiction() bool {
	isListing := j.stage != enumerating || len(running(nil, j.lanes)) > 1 || j.enumerated != nil
	return isListing && j.listing.Problem == nil && !j.question().IsKeptBy(j.Stars)
}

// advance sets up the next stage. What the last one found stays in the task.
func (j *job) advance() {
	meter := work.New(j.engine.ctx)
	j.collect()
	j.attempt.stop()
	j.attempt = attempt{}
	if j.stage == unstarted && j.open(meter) {
		return
	}
	if j.refuted() {
		j.stage = packing
		j.reduceToPack(meter)
		return
	}
	j.stage = deciding
	j.reduceToDecide(meter)
}

// open plays the opening, and reports whether the next stage must wait, or is not needed.
func (j *job) open(meter *work.Meter) (waits bool) {
	e := j.engine
	if e.Form.Connected && e.allows("recombination", Recombination) {
		j.stage = enumerating
		j.startLanes()
		return true
	}
	j.credit(cmp.Or(e.Only, Search))
	wasRefuted := j.refuted()
	if j.hasUnevenSides() {
		j.refute()
	}
	for m := range chosen[opening](e.Config, j) {
		if j.solved() || j.refuted() {
			break
		}
		l := j.newLane(m.solver)
		l.Meter = meter
		m.run(j, l)
		l.merge()
	}
	if j.refuted() && !wasRefuted {
		j.stage = deciding // the verdict may be all that is wanted
		return true
	}
	return j.solved()
}

// reduceToDecide applies the reductions that keep whether there is a partition, the cheapest first.
func (j *job) reduceToDecide(meter *work.Meter) {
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
	for m := range chosen[listOpening](j.engine.Config, whole) {
		l := &lane{piece: whole.Problem, seed: j.engine.Seed}
		l.Meter = meter
		m.run(whole, l)
		if l.offered && whole.Score(l.plan) == whole.Perfect() {
			j.Stars = whole.restore(whole.Districts(l.plan))
			return
		}
	}
	j.decide(meter, whole)
}

func (j *job) hasUnevenSides() bool {
	if !j.engine.Form.IsPlain() || j.refuted() {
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
	parallel.All(tasks...)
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
func (j *job) appendLanes(lanes []*portfolio.Lane) []*portfolio.Lane {
	if j.solved() || j.due() {
		return lanes
	}
	lanes = running(lanes, j.lanes)
	for _, p := range j.attempt.open {
		lanes = p.appendLanes(lanes)
	}
	return lanes
}

// merge takes in what the lanes found in the last round.
func (j *job) merge() {
	for _, l := range j.lanes {
		l.merge()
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
	for _, l := range j.lanes {
		l.Stop()
	}
}

// score ranks the best plan, collected or not.
func (j *job) score() int { return max(j.Score(j.engine.Form), j.attempt.score()) }

func (j *job) solved() bool {
	return j.score() >= j.Bound && (j.listing.Problem != nil || j.question().IsKeptBy(j.Stars))
}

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
