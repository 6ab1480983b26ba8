package engine

// The methods that prove things. They need every star of a piece to be listed.

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/sweep"
)

const (
	// learnerBytes is what a star takes in a learning search, before any learning.
	learnerBytes = 200
	// tallyBytes is about what counting the districts takes, for each pair of units.
	tallyBytes = 30
	// mostTallyBytes: a larger tally would prove more numbers wrong, and slow every other proof.
	mostTallyBytes = 8 << 20
	// learners is how many methods share the memory for such searches: learnOutwards and learn.
	learners = 2
	// firstCrossing is steps an entry: enough to cross a map that puts up little fight.
	firstCrossing = 1000
)

// newLearner returns a conflict-learning search, or nil if it would not fit.
// While the job asks for a partition, every unit must be placed. A large piece
// is searched without its number of districts: what is refuted so is refuted with it.
func newLearner(p *piece, l *lane) *sat.Solver {
	if learners*learnerBytes*p.Stars() > p.memory() || !l.paySetUp() {
		return nil
	}
	solver := sat.New(p.Problem)
	if p.job.stage == deciding {
		for _, placed := range solver.AllPlaced() {
			solver.Add(placed)
		}
	}
	if p.Quota > 0 && tallyBytes*p.Units*p.Units <= min(p.memory(), mostTallyBytes) {
		solver.AtMost(p.Quota)
		if p.job.stage == deciding {
			solver.AtLeast(p.Quota)
		}
	}
	return solver
}

// corners returns the units in fewest stars, where a rigid map leaves least choice.
func corners(p *cover.Problem) (units []int32) {
	fewest := p.Stars()
	for u := range int32(p.Units) {
		options := len(p.Holding(u))
		if options < fewest {
			fewest = options
			units = units[:0]
		}
		if options == fewest {
			units = append(units, u)
		}
	}
	return units
}

// settle hands in the answer to "is there a partition?", and reports whether there is one yet.
func (l *lane) settle(solver *sat.Solver) bool {
	outcome := solver.Solve(l.Meter)
	switch outcome {
	case sat.Found:
		l.offer(solver.Plan())
	case sat.Refuted:
		l.prove(l.piece.Perfect() - 1)
	}
	return outcome != sat.Unknown
}

// learnOutwards is conflict-driven clause learning that fills the map outwards from
// each corner in turn, for half as long again each time.
func learnOutwards(p *piece, l *lane) {
	l.Converging = p.isRigid() && p.Size > 3 && !suitsCenters(p) // no cheaper method is likely to settle it
	solver := newLearner(p, l)
	starts := corners(p.Problem)
	l.Converging = p.isRigid()
	if solver == nil {
		return
	}
	steps := firstCrossing * p.Entries()
	for turn := 0; l.Running(); turn++ {
		settled := l.settleFrom(p, solver, starts[turn%len(starts)], steps)
		if settled {
			return
		}
		steps += steps / 2
	}
}

// settleFrom tries to settle a piece outwards from one unit, within so many steps.
func (l *lane) settleFrom(p *piece, solver *sat.Solver, start int32, steps int) (settled bool) {
	outwards := cover.NewWalker(p.Problem).Ball(start, p.Units)
	solver.Follow(outwards, true)
	l.Within(steps, func() { settled = l.settle(solver) })
	return settled
}

// learn is the complete search: for a partition, or else for the best plan.
func learn(p *piece, l *lane) {
	l.Converging = p.isRigid() && isLattice(p.Problem) && !suitsCenters(p) // the dives have failed
	solver := newLearner(p, l)
	l.Converging = p.isRigid()
	if solver == nil {
		return
	}
	if p.job.stage == deciding {
		l.learnPartition(p, solver)
		return
	}
	solver.Prefer(p.plan)
	outcome := solver.Minimise(l.Meter, func(leftovers int) { l.proveLeftovers(leftovers) })
	if outcome == sat.Found {
		l.offer(solver.Plan())
		l.prove(p.Score(solver.Plan()))
	}
}

func (l *lane) learnPartition(p *piece, solver *sat.Solver) {
	if p.isRigid() {
		starts := corners(p.Problem)
		solver.Prune(l.Meter, starts)
		settled := l.settleFrom(p, solver, starts[0], firstCrossing*p.Entries())
		if settled {
			return
		}
	}
	solver.Follow(nil, false) // the map's own order, unlike one from a corner, is the better start for a proof
	l.settle(solver)
}

// sweepAcross finds the best plan that beats the one in hand, or proves that none does.
func sweepAcross(p *piece, l *lane) {
	if !l.paySetUp() {
		return
	}
	order := sweep.Arrange(l.Meter, p.Problem)
	// Few leftovers make few states, so the bound is tried first.
	for _, goal := range []int{p.bound, p.goal()} {
		plan, outcome := order.Cheapest(l.Meter, costsToScore(p, goal), p.memory())
		if outcome == sweep.Reached {
			l.offer(plan)
			l.prove(p.Score(plan))
		}
		if outcome != sweep.Empty {
			return
		}
		l.prove(goal - 1)
		if goal <= p.goal() {
			return
		}
	}
}

// costsToScore prices the plans that score at least a goal, and forbids the rest.
func costsToScore(p *piece, goal int) sweep.Costs {
	costs := sweep.Leftovers(p.Problem, max(0, p.Units-goal))
	switch {
	case goal > p.Units:
		costs.Leftover = nil
		costs.Districts = sweep.Exactly(p.Quota)
	case p.Quota > 0:
		costs.Districts = sweep.AtMost(p.Quota)
	}
	return costs
}
