package engine

// The methods that prove things. They need every star of a piece to be listed.

import (
	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
)

const (
	// learnerBytes is what a star takes in a learning search, before any learning.
	learnerBytes = 200
	// tallyBytes is about what counting the districts takes, for each pair of units.
	tallyBytes = 30
	// mostTallyBytes: a larger tally would prove more numbers wrong, and slow every other proof.
	mostTallyBytes = 8 << 20
	// firstCrossing is steps an entry: enough to cross a map that puts up little fight.
	firstCrossing = 1000
)

// newLearner returns a conflict-learning search, or nil if it would not fit.
// While the job asks for a partition, every unit must be placed. A large piece
// is searched without its number of districts: what is refuted so is refuted with it.
func newLearner(p *piece, l *lane) *cdcl.Solver {
	if learnerBytes*p.Stars() > p.memory() || !l.paySetUp() {
		return nil
	}
	solver := cdcl.New(p.Problem)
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

// learn is conflict-driven clause learning (CDCL), the complete search: for a partition, or else for the best plan.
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
	if outcome == cdcl.Found {
		l.offer(solver.Plan())
		l.prove(p.Score(solver.Plan()))
	}
}

// learnPartition first tries a rigid piece outwards from a corner, where it leaves least choice.
func (l *lane) learnPartition(p *piece, solver *cdcl.Solver) {
	outcome := cdcl.Unknown
	if p.isRigid() {
		starts := corners(p.Problem)
		solver.Prune(l.Meter, starts)
		solver.Follow(cover.NewWalker(p.Problem).Ball(starts[0], p.Units), true)
		l.Within(firstCrossing*p.Entries(), func() { outcome = solver.Solve(l.Meter) })
	}
	if outcome == cdcl.Unknown {
		solver.Follow(nil, false) // the map's own order is the better start for a proof
		outcome = solver.Solve(l.Meter)
	}
	switch outcome {
	case cdcl.Found:
		l.offer(solver.Plan())
	case cdcl.Refuted:
		l.prove(p.Perfect() - 1)
	}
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
