package engine

import (
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// methods are the lanes of a piece. A method pays for its set-up before doing
// it, so that a dear one is never started on a piece that a cheap one settles.
var methods = []struct {
	name  string
	exact bool // it is of use only if every star is listed
	run   func(*piece, *lane)
}{
	{Search, false, weigh},
	{Search, true, learn},
	{Frontier, true, sweepAcross},
	{Search, false, anneal},
	{Search, true, relax},
}

// wait lets the other lanes go first, for so many steps an entry.
func (l *lane) wait(p *piece, stepsEach int) bool { return l.Spend(stepsEach * p.Entries()) }

// weigh runs the weighting search in ever longer bursts. When one gains little,
// it walks the free units together and repairs the windows around them exactly.
func weigh(p *piece, l *lane) {
	search, walker := p.search, cover.NewWalker(p.Problem)
	burst := 20*p.Entries() + 100*work.Microsecond
	for round := uint64(1); l.Running(); round++ {
		before := search.Districts()
		l.Within(burst, func() { search.Run(l.Meter, p.bound) })
		after := search.Districts()
		if after > before {
			l.offer(search.Best())
		}
		if after >= p.bound {
			return
		}
		if missing := p.bound - after; after-before > missing || !l.Running() {
			continue
		} else if after == before && round%8 == 0 && after > 0 {
			mender := window.New(p.Problem, search.Best())
			l.Within(burst, func() { mender.MendAll(l.Meter, 200, 2, burst/4) })
			if plan := p.Plan(mender.Owner); len(plan) > after {
				l.offer(plan)
				search = local.NewWeighting(p.Problem, plan, p.job.engine.Seed+round)
			}
		}
		if after == before {
			burst += burst / 4
		}
		if p.Units > 300 && l.Spend(p.Units*p.StepsPerUnit()) {
			search.Gather(walker)
		}
	}
}

// anneal cools ever more slowly, each time from the best plan of any lane.
func anneal(p *piece, l *lane) {
	if !l.wait(p, 300) {
		return
	}
	const stages = 24
	for cycle, steps := uint64(0), 20*p.Entries(); l.Running(); cycle, steps = cycle+1, 2*steps {
		search := local.NewAnnealing(p.Problem, p.plan, p.job.engine.Seed+cycle)
		for stage, odds := 0, 16; stage < stages && l.Running(); stage, odds = stage+1, odds+odds/4 {
			before := search.Districts()
			l.Within(steps, func() { search.Run(l.Meter, p.bound, odds) })
			if search.Districts() > before {
				l.offer(search.Best())
			}
			if search.Districts() >= p.bound {
				return
			}
		}
	}
}

// learnerBytes is about what a learning search needs for each star, before it learns.
const learnerBytes = 200

// learn is the complete search: for a partition, or else for the best plan.
func learn(p *piece, l *lane) {
	if learnerBytes*p.Stars() > p.memory() || !l.wait(p, 60) {
		return
	}
	solver := sat.New(p.Problem)
	if p.job.engine.Gentle {
		solver.Prefer(p.plan)
	}
	if p.goal()*p.Size == p.Units && p.job.stage == partitioning {
		for _, placed := range solver.AllPlaced() {
			solver.Add(placed)
		}
		switch solver.Solve(l.Meter) {
		case sat.Found:
			l.offer(solver.Plan())
		case sat.Refuted:
			l.prove(p.bound - 1)
		}
		return
	}
	if solver.Minimise(l.Meter, func(leftovers int) { l.prove((p.Units - leftovers) / p.Size) }) == sat.Found {
		l.offer(solver.Plan())
		l.prove(len(solver.Plan()))
	}
}

// sweepAcross finds the best plan that beats the one in hand, or proves that none does.
func sweepAcross(p *piece, l *lane) {
	if p.job.engine.Only != Frontier && !l.wait(p, 100) {
		return
	}
	order, goal := sweep.Arrange(l.Meter, p.Problem), p.goal()
	// Few leftovers make few states, so the bound is tried first.
	for _, goal := range []int{p.bound, goal} {
		switch plan, outcome := order.Cheapest(l.Meter, sweep.Leftovers(p.Problem, p.Units-goal*p.Size), p.memory()); outcome {
		case sweep.Reached:
			l.offer(plan)
			l.prove(len(plan))
			return
		case sweep.Empty:
			if l.prove(goal - 1); goal <= p.goal() {
				return
			}
		default:
			return
		}
	}
}

// relax lowers the bound by disjoint cores, and then by the linear relaxation.
func relax(p *piece, l *lane) {
	if !l.wait(p, 200) {
		return
	}
	leftovers := 0
	bound.Cores(l.Meter, p.Problem, p.plan, 16*p.Size, func(bound.Core) bool {
		leftovers++
		l.prove((p.Units - leftovers) / p.Size)
		return true
	})
	bound.Fractional(l.Meter, p.Problem, l.prove)
}
