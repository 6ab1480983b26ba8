package solvers

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// A Goal prices a plan by its districts.
type Goal struct {
	// Cost is at least 0. It is given members in rising order, and must not keep them.
	Cost func(members []int) float64
	// Worst prices a plan by its dearest district, not by their sum.
	Worst bool
}

// Optimise returns the cheapest plan that places the same units as a valid
// start plan, and whether that is proved. It sweeps where a sweep fits, and
// otherwise improves window by window until ctx ends.
func Optimise(ctx context.Context, g graph.View, size int, start Plan, goal Goal, options Options) (best Plan, proved bool, err error) {
	r := options.Constraints.compile(g)
	if err := checkPlan(g, size, r, start.Stars()); err != nil {
		return start, false, errors.Unwrap(err)
	}
	f, err := factorise(ctx, placed{g, start}, size, options.Constraints)
	if f == nil {
		if errors.Is(err, ErrTooManyStars) || ctx.Err() != nil {
			err = nil
		}
		return start, false, err
	}
	polishers := make([]*polisher, len(f.pieces))
	for i, piece := range f.pieces {
		polishers[i] = newPolisher(piece, start, goal, options.Seed)
	}
	open := slices.Clone(polishers)
	for steps := 200 * work.Millisecond; len(open) > 0 && ctx.Err() == nil; steps *= 2 {
		work.Each(len(open), func(i int) { open[i].work(work.New(ctx), steps, options.memory()/len(open)) })
		open = slices.DeleteFunc(open, func(p *polisher) bool { return p.proved })
	}
	stars := f.fixed
	for _, p := range polishers {
		stars = append(stars, p.piece.districts(p.Plan(p.Owner))...)
	}
	if err := checkPlan(g, size, r, stars); err != nil {
		return start, false, err
	}
	return NewPlan(stars), len(open) == 0, nil
}

// placed is a graph without the leftovers of a plan.
type placed struct {
	graph.View
	plan Plan
}

func (p placed) Has(v int) bool { return p.plan.District(v) != nil }

func (p placed) Neighbours(v int) []int {
	return slices.DeleteFunc(slices.Clone(p.View.Neighbours(v)), func(w int) bool { return !p.Has(w) })
}

// A polisher lowers the cost of one piece's partition.
type polisher struct {
	*window.Mender
	piece  factor
	costs  sweep.Costs
	random *rand.Rand

	order           *sweep.Order
	proved, tooWide bool
	span            int // the units that a window starts from
}

func newPolisher(piece factor, start Plan, goal Goal, seed uint64) *polisher {
	plan := piece.Find(starsWithin(graph.Piece{Origin: piece.origin}, start))
	prices := judge(piece, goal.Cost)
	return &polisher{
		Mender: window.New(piece.Problem, plan), piece: piece,
		costs:  sweep.Costs{Star: func(star int32) float64 { return prices[star] }, Worst: goal.Worst, Ceiling: math.Inf(1)},
		random: rand.New(rand.NewPCG(seed, 1)), span: 3 * piece.Size,
	}
}

func (p *polisher) work(meter *work.Meter, steps, memory int) {
	if p.order == nil {
		p.order = sweep.Arrange(meter, p.Problem)
	}
	if !p.tooWide {
		meter.Within(steps, func() { p.sweep(meter, memory) })
	}
	meter.Within(steps, func() {
		for !p.proved && meter.Running() {
			if !p.pass(meter) {
				p.span = min(p.span+p.span/3, p.Units)
			}
		}
	})
}

func (p *polisher) sweep(meter *work.Meter, memory int) {
	costs := p.costs
	if costs.Worst {
		costs.Ceiling = costs.Total(p.Plan(p.Owner))
	}
	plan, outcome := p.order.Cheapest(meter, costs, memory)
	if outcome == sweep.Reached {
		p.Owner = p.Owners(plan)
	}
	p.proved, p.tooWide = outcome == sweep.Reached || outcome == sweep.Empty, outcome == sweep.TooWide
}

// pass re-solves random windows, enough to cover the piece a few times, and reports whether any gained.
func (p *polisher) pass(meter *work.Meter) (gained bool) {
	for count := 0; count <= 4*p.Units/p.span && meter.Spend(20*p.span*p.StepsPerUnit()); count++ {
		sub := p.Within(p.WholeDistricts(p.Ball(int32(p.random.IntN(p.Units)), p.span)))
		const roundOff = 1e-12
		meter.Within(100*work.Millisecond, func() {
			gained = p.Replace(meter, sub, sweep.Costs{
				Star:  func(star int32) float64 { return p.costs.Star(sub.Star[star]) },
				Worst: p.costs.Worst, Ceiling: p.costs.Total(sub.Lift(sub.Lower(p.Owner))) * (1 - roundOff),
			}) || gained
		})
	}
	return gained
}
