package engine

import (
	"math"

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
	// onRigid is the share of a round that it sinks to on a rigid piece, while it gains nothing.
	onRigid int
	run     func(*piece, *lane)
}{
	{Search, false, 1, weigh},
	{Search, true, fullShare, march},
	{Search, true, fullShare, learn},
	{Frontier, true, 2, sweepAcross},
	{Search, false, 1, anneal},
	{Search, true, 1, relax},
}

const fullShare = 16

// wait lets the other lanes go first, for so many steps an entry.
func (l *lane) wait(p *piece, stepsEach int) bool { return l.Spend(stepsEach * p.Entries()) }

// nearEnough is the most units among which free ones soon meet by chance.
const nearEnough = 400

// weigh runs the weighting search in bursts, each about long enough for every
// free unit to cross the map. After one that gains nothing it walks the free
// units together, or lets them go, or repairs the windows around them exactly.
func weigh(p *piece, l *lane) {
	search, walker := p.search, cover.NewWalker(p.Problem)
	across := int(math.Sqrt(float64(p.Units)))
	if p.Units > nearEnough && l.Running() {
		search.Gather(l.Meter, walker)
	}
	for stalls, patience := 0, 8; l.Running() && search.Districts() < p.bound; {
		before := search.Districts()
		burst := min(search.Free()*across*10*p.StepsPerUnit(), 10*p.Entries())/8*patience + 200*work.Microsecond
		l.Within(burst, func() { search.Run(l.Meter, p.bound) })
		if search.Districts() > before {
			l.offer(search.Best())
			continue
		}
		switch stalls++; {
		case stalls%2 == 1:
			search.Scatter()
			patience += patience / 8
		case stalls%16 == 0 && before > 0:
			mender := window.New(p.Problem, search.Best())
			l.Within(burst, func() { mender.MendAll(l.Meter, 200, 2, burst/4) })
			if plan := p.Plan(mender.Owner); len(plan) > before {
				l.offer(plan)
				search = local.NewWeighting(p.Problem, plan, p.job.engine.Seed+uint64(stalls))
			}
		case p.Units > nearEnough:
			search.Gather(l.Meter, walker)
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

// newLearner returns a conflict-learning search, or nil if it would not fit.
// While the job asks for a partition, every unit must be placed.
func newLearner(p *piece, l *lane, wait int) *sat.Solver {
	const bytesEach = 200 // for a star, before any learning
	if 2*bytesEach*p.Stars() > p.memory() || !l.wait(p, wait) {
		return nil
	}
	solver := sat.New(p.Problem)
	if p.job.stage == partitioning {
		for _, placed := range solver.AllPlaced() {
			solver.Add(placed)
		}
	}
	return solver
}

// corners returns the units in fewest stars, where a rigid map leaves least choice.
func corners(p *piece) (units []int32) {
	fewest := p.Stars()
	for u := range int32(p.Units) {
		if options := len(p.Holding(u)); options < fewest {
			fewest, units = options, append(units[:0], u)
		} else if options == fewest {
			units = append(units, u)
		}
	}
	return units
}

// settle hands in the answer to "is there a partition?", and reports whether there is one yet.
func (l *lane) settle(p *piece, solver *sat.Solver) bool {
	outcome := solver.Solve(l.Meter)
	switch outcome {
	case sat.Found:
		l.offer(solver.Plan())
	case sat.Refuted:
		l.prove(p.Units/p.Size - 1)
	}
	return outcome != sat.Unknown
}

// march fills the map outwards from each corner in turn, for longer each time.
func march(p *piece, l *lane) {
	if p.job.stage != partitioning {
		return
	}
	wait := 100
	if p.isRigid() && p.Size > 3 {
		wait = 0
	}
	solver := newLearner(p, l, wait)
	if solver == nil {
		return
	}
	starts := corners(p)
	for turn, steps := 0, firstMarch*p.Entries(); l.Running(); turn, steps = turn+1, steps+steps/2 {
		if l.marchFrom(p, solver, starts[turn%len(starts)], steps) {
			return
		}
	}
}

// firstMarch is steps an entry: enough to cross a map that puts up little fight.
const firstMarch = 1000

// marchFrom tries to settle a piece outwards from one unit, within so many steps.
func (l *lane) marchFrom(p *piece, solver *sat.Solver, start int32, steps int) (settled bool) {
	solver.Follow(cover.NewWalker(p.Problem).Ball(start, p.Units), true)
	l.Within(steps, func() { settled = l.settle(p, solver) })
	return settled
}

// learn is the complete search: for a partition, or else for the best plan.
func learn(p *piece, l *lane) {
	solver := newLearner(p, l, 150)
	if solver == nil {
		return
	}
	if p.job.stage == partitioning {
		if p.isRigid() {
			starts := corners(p)
			if solver.Prune(l.Meter, starts); l.marchFrom(p, solver, starts[0], firstMarch*p.Entries()) {
				return
			}
		}
		solver.Follow(nil, false) // the map's own order, unlike march's, is the better start for a proof
		l.settle(p, solver)
		return
	}
	solver.Prefer(p.plan)
	if solver.Minimise(l.Meter, func(leftovers int) { l.prove((p.Units - leftovers) / p.Size) }) == sat.Found {
		l.offer(solver.Plan())
		l.prove(len(solver.Plan()))
	}
}

// sweepAcross finds the best plan that beats the one in hand, or proves that none does.
func sweepAcross(p *piece, l *lane) {
	if p.job.engine.Only != Frontier && !l.wait(p, 200) {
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
