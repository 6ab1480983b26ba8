// Package engine finds the best plan of any graph, and proves it where time allows.
//
// Its methods are the rows of methods.go, which package portfolio races. An [Engine] decides
// whether there is a partition, and packs the most districts if not: job.go has its stages.
// An [Improver] lowers the cost of a plan by a goal.
package engine

import (
	"cmp"
	"context"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/portfolio"
	"districts/solvers/internal/rules"
)

// A Task is a graph, and what is known of it. The engine adds to it. The graph is
// connected, unless a number of districts is asked for: then there is one task.
type Task struct {
	Graph *graph.Graph
	Rules *rules.Rules
	Stars []graph.Star
	// Near are sets of units, valid districts or not, that a plan of connected ones should stay near.
	Near [][]int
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
	// Only is Frontier, Search or Recombination to use no other method.
	Only string
	// Memory is the bytes that sweeps and learning searches may share.
	Memory int
	// Gentle moves few of the districts that tasks come with.
	Gentle bool
	Trial  Trial
	// AfterRound is called while no lane is running.
	AfterRound func()
}

// A Trial changes the engine for a test or an ablation. The zero value changes nothing.
type Trial struct {
	// Limits may be left at zero, for the usual ones.
	Limits Limits
	// Uses, if not nil, is asked by name whether each of [Methods] that suits a problem may run.
	Uses func(method string) bool
	// Steps, if not 0, ends the run once its rounds have taken so many.
	Steps int
}

// An Engine is a run that can be paused at the first proof of "no partition".
type Engine struct {
	Config
	ctx       context.Context
	jobs      []*job
	units     int // of all jobs
	scheduler portfolio.Scheduler
}

// New prepares a run that stops when ctx ends. It must be closed.
func New(ctx context.Context, tasks []*Task, config Config) *Engine {
	e := &Engine{Config: config, ctx: ctx}
	e.Trial.Limits = cmp.Or(config.Trial.Limits, usualLimits)
	for _, task := range tasks {
		e.jobs = append(e.jobs, &job{Task: task, engine: e, required: requiredUnits(task.Graph, task.Rules)})
		e.units += task.Graph.Len()
	}
	return e
}

// CheckConstraints finds the constraints that contradict each other, and makes
// each task's plan keep the others. Where districts cannot be listed it stops short of that.
func (e *Engine) CheckConstraints() {
	all := e.jobs
	e.jobs = slices.DeleteFunc(slices.Clone(all), func(j *job) bool { return j.required == nil })
	e.runUntil(func() bool { return !slices.ContainsFunc(e.jobs, (*job).mayHideContradiction) })
	e.jobs = all
}

// Decide works until every task has a partition, or one is proved to have none.
func (e *Engine) Decide() {
	e.runUntil(func() bool { return slices.ContainsFunc(e.jobs, (*job).refuted) })
}

// Pack works for about so many steps. It reports whether it is done: every
// task's plan meets its bound, their scores add up to enough, or nothing is left to try.
func (e *Engine) Pack(enough, steps int) (done bool) {
	began := e.scheduler.Spent
	isPaused := false
	e.runUntil(func() bool {
		isPaused = e.score() < enough && e.scheduler.Spent-began >= steps
		return isPaused || e.score() >= enough
	})
	return !isPaused
}

// runUntil takes turns until there is enough, nothing is left to do, or time runs out.
func (e *Engine) runUntil(enough func() bool) {
	defer e.Collect()
	for e.ctx.Err() == nil {
		if enough() || e.Trial.isSpent(e.scheduler) || !e.turn() {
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

func (t Trial) isSpent(s portfolio.Scheduler) bool { return t.Steps > 0 && s.Spent >= t.Steps }

// turn sets up the stages that are due, or else runs a round. It reports whether there was work.
func (e *Engine) turn() bool {
	due := slices.DeleteFunc(slices.Clone(e.jobs), func(j *job) bool { return !j.due() })
	parallel.Each(len(due), func(i int) { due[i].advance() })
	if len(due) > 0 {
		return true // setting up may have settled the question
	}
	var lanes []*portfolio.Lane
	for _, j := range e.jobs {
		lanes = j.appendLanes(lanes)
	}
	if len(lanes) > 0 {
		e.scheduler.Round(lanes)
	}
	return len(lanes) > 0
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
