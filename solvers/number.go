package solvers

import (
	"districts/solvers/internal/regroup"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A turn's steps are for windows. Prices and the sweep of the whole piece get one
// part in so many besides. Fewer parts prove sooner, and improve a wide map more slowly.
const (
	pricingShare = 2
	provingShare = 4
)

// isOnNumber reports whether the goal is the fewest or the most districts.
func (g Goal) isOnNumber() bool { return (g.kind == fewestGoal || g.kind == mostGoal) && !g.Worst }

// A regrouper is the improver for a goal on the number of districts.
type regrouper struct {
	*regroup.Search
	piece   factor
	order   *sweep.Order // for the whole piece, once needed
	isSwept bool         // to the end, which proves the plan
	tooWide bool
}

func newRegrouper(piece factor, start Plan, goal Goal, r *rules.Rules, seed uint64) *regrouper {
	aim := regroup.Fewest
	if goal.kind == mostGoal {
		aim = regroup.Most
	}
	var weights []float64
	if r != nil && r.Weights != nil && (aim == regroup.Fewest || r.Least > 0) {
		for _, unit := range piece.origin {
			weights = append(weights, r.Weight(unit))
		}
	}
	search := regroup.New(piece.Problem, piece.borders, weights, aim, piece.find(start), seed)
	return &regrouper{Search: search, piece: piece}
}

func (r *regrouper) isProved() bool { return r.isSwept || r.IsAtBound() }

func (r *regrouper) partition() []int32 { return r.Partition() }

func (r *regrouper) work(meter *work.Meter, steps, memory int) {
	if r.IsAtBound() {
		return
	}
	meter.Within(steps/pricingShare, func() { r.Reprice(meter) })
	if r.Units <= smallPiece {
		meter.Within(steps/provingShare, func() { r.sweep(meter, memory) })
	}
	if !r.isProved() {
		meter.Within(steps, func() { r.Improve(meter) })
	}
	if r.Units > smallPiece {
		meter.Within(steps/provingShare, func() { r.sweep(meter, memory) })
	}
}

// smallPiece is the most units for which the sweep goes before the windows, being likely to end at once.
const smallPiece = 60

// sweep looks through the whole piece for a better number.
func (r *regrouper) sweep(meter *work.Meter, memory int) {
	if r.tooWide || r.IsAtBound() {
		return
	}
	if r.order == nil {
		r.order = r.piece.arrange(meter)
	}
	plan, outcome := r.order.Cheapest(meter, r.Better(), memory)
	if outcome == sweep.Reached {
		r.Adopt(plan)
	}
	r.isSwept = outcome == sweep.Reached || outcome == sweep.Empty
	r.tooWide = outcome == sweep.TooWide
}
