// Package engine finds the best plan of any graph, and proves it where time allows.
//
// No one method wins, so several race, each in its own lane. Lanes take
// slices of work in rounds, and what they find is merged between rounds in a
// fixed order. A run that ends before its deadline is therefore the same on any
// number of cores.
//
// Read job.go first, for the stages that a graph goes through. A stage is an
// attempt on some pieces, and each piece has a lane for each of the methods.
package engine

import (
	"cmp"
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// The engine's methods, by the names that users give them.
const (
	Frontier = "frontier"
	Search   = "search"
)

// A Task is a graph, and what is known of it. The engine adds to it. The graph is
// connected, unless a number of districts is asked for: then there is one task.
type Task struct {
	Graph *graph.Graph
	Rules *rules.Rules
	Stars []graph.Star
	// Bound is proved: no plan scores more. A score is the units placed: see [rules.Form.Score].
	Bound   int
	Solvers []string
	// Contradiction holds constrained units that no plan places in full. Their
	// constraints still shape districts, but they may be left over.
	Contradiction []int
}

// Placed returns the number of units in some districts.
func Placed(stars []graph.Star) (units int) {
	for _, star := range stars {
		units += 1 + len(star.Leaves)
	}
	return units
}

// Score ranks the task's plan.
func (t *Task) Score(form rules.Form) int {
	return form.Score(t.Graph.Len(), Placed(t.Stars), len(t.Stars))
}

// Refuted reports whether it is proved that the task has no partition.
func (t *Task) Refuted(form rules.Form) bool { return t.Bound < form.Perfect(t.Graph.Len()) }

// Config is the same for all tasks of a run.
type Config struct {
	Form rules.Form
	Seed uint64
	// Only is Frontier or Search to use no other method.
	Only string
	// Memory is the bytes that sweeps and learning searches may share.
	Memory int
	// Gentle moves few of the districts that tasks come with.
	Gentle bool
	// Limits may be left at zero, for the usual ones.
	Limits Limits
	// AfterRound is called while no lane is running.
	AfterRound func()
}

// An Engine is a run that can be paused at the first proof of "no partition".
type Engine struct {
	Config
	ctx   context.Context
	jobs  []*job
	units int // of all jobs
	slice int // the steps that a lane with a full share gets in the next round
}

// Short rounds pass findings on sooner, and long ones lose less to waiting for the slowest lane.
const (
	firstSlice    = 500 * work.Microsecond
	shortestSlice = 100 * work.Microsecond
	longestRound  = 40 * work.Millisecond
	sliceGrowth   = 4 // a slice grows by one part in so many each round
)

// New prepares a run that stops when ctx ends. It must be closed.
func New(ctx context.Context, tasks []*Task, config Config) *Engine {
	e := &Engine{Config: config, ctx: ctx, slice: firstSlice}
	e.Limits = cmp.Or(config.Limits, usualLimits)
	for _, task := range tasks {
		e.jobs = append(e.jobs, &job{Task: task, engine: e, required: requiredUnits(task.Graph, task.Rules)})
		e.units += task.Graph.Len()
	}
	return e
}

// CheckConstraints finds the constraints that contradict each other, and makes
// each task's plan keep the others.
func (e *Engine) CheckConstraints() {
	constrained := slices.DeleteFunc(slices.Clone(e.jobs), func(j *job) bool { return j.Rules == nil })
	work.Each(len(constrained), func(i int) { constrained[i].checkConstraints(work.New(e.ctx)) })
}

// Decide works until every task has a partition, or one is proved to have none.
// That is the time to explain: [Engine.Optimise] may use all that is left.
func (e *Engine) Decide() {
	e.runUntil(func() bool { return slices.ContainsFunc(e.jobs, (*job).refuted) })
}

// Optimise works until every task's plan meets its bound, or their scores add up to enough.
func (e *Engine) Optimise(enough int) {
	e.runUntil(func() bool { return e.score() >= enough })
}

// runUntil takes turns until there is enough, nothing is left to do, or time runs out.
func (e *Engine) runUntil(enough func() bool) {
	defer e.Collect()
	for e.ctx.Err() == nil {
		if enough() {
			return
		}
		worked := e.turn()
		if !worked {
			return
		}
		for _, j := range e.jobs {
			j.merge()
		}
		if e.AfterRound != nil {
			e.AfterRound()
		}
	}
	for _, j := range e.jobs {
		j.stop()
		j.merge() // what the lanes held when time ran out
	}
}

// turn sets up the stages that are due, or else runs a round. It reports whether there was work.
func (e *Engine) turn() bool {
	due := slices.DeleteFunc(slices.Clone(e.jobs), func(j *job) bool { return !j.due() })
	work.Each(len(due), func(i int) { due[i].advance() })
	var lanes []*lane
	for _, j := range e.jobs {
		lanes = j.appendLanes(lanes)
	}
	if len(due) > 0 {
		return true // setting up may have settled the question
	}
	if len(lanes) == 0 {
		return false
	}
	e.round(lanes)
	return true
}

// round runs each lane for its share. The longest go first, so that the cores finish together.
func (e *Engine) round(lanes []*lane) {
	slice := max(min(e.slice, longestRound/len(lanes)), shortestSlice)
	slices.SortStableFunc(lanes, func(a, b *lane) int { return b.share - a.share })
	work.Each(len(lanes), func(i int) { lanes[i].Run(slice * lanes[i].share / fullShare) })
	e.slice = min(e.slice+e.slice/sliceGrowth, longestRound)
}

// score adds up the scores of the best plans.
func (e *Engine) score() (total int) {
	for _, j := range e.jobs {
		total += j.score()
	}
	return total
}

// Collect brings each task's Stars up to date.
func (e *Engine) Collect() {
	for _, j := range e.jobs {
		j.collect()
	}
}

// Close ends the lanes.
func (e *Engine) Close() {
	for _, j := range e.jobs {
		j.stop()
	}
}
