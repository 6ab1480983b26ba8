package solvers

// Optimising takes turns between a sweep of a whole piece, which is a proof if it
// ends, and sweeps of small windows, which only improve. A window is replaced
// only by another plan of the same units, no dearer, so the plan is always valid.

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// More steps and wider windows find gains that smaller ones miss, and make fewer tries in the time.
const (
	firstTurn   = 200 * work.Millisecond // each later turn is twice as long
	windowSteps = 100 * work.Millisecond
	firstSpan   = 3  // districts' worth of units
	spanGrowth  = 3  // after a pass without gain, a span grows by one part in so many
	passCover   = 4  // times that a pass covers its piece
	patience    = 8  // passes without a better number of districts before the span grows
	windowWalks = 20 // cutting a window out is charged as so many walks over it
)

// roundOff is the share of a cost below which a gain may be only an error of rounding.
const roundOff = 1e-12

// Optimise returns the cheapest plan that places the same units as a valid
// start plan, and whether that is proved. It sweeps where a sweep fits, and
// otherwise improves window by window until ctx ends. If the constraints
// set a number of districts, it keeps the start's.
func Optimise(
	ctx context.Context, g graph.View, size int, start Plan, goal Goal, options Options,
) (best Plan, proved bool, err error) {
	r := options.Constraints.compile(g)
	if err := checkPlan(g, options.Constraints.form(size), r, start.Stars()); err != nil {
		return start, false, errors.Unwrap(err)
	}
	if options.Constraints.Connected {
		var handsOver bool
		start, proved, handsOver, err = optimiseConnected(ctx, g, size, start, goal, options)
		if !handsOver {
			return start, proved, err
		}
	}
	if options.Constraints.Districts > 0 {
		if goal.kind == fewestGoal || goal.kind == mostGoal {
			return start, true, nil
		}
		options.Constraints.Districts = start.Len()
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
		polishers[i].number = newNumberGoal(piece, goal, r)
	}
	open := slices.Clone(polishers)
	for steps := firstTurn; len(open) > 0 && ctx.Err() == nil; steps *= 2 {
		work.Each(len(open), func(i int) { open[i].work(work.New(ctx), steps, options.memory()/len(open)) })
		open = slices.DeleteFunc(open, func(p *polisher) bool { return p.proved })
	}
	stars := f.fixed
	for _, p := range polishers {
		stars = append(stars, p.piece.districts(p.Plan(p.Owner))...)
	}
	if err := checkPlan(g, options.Constraints.form(size), r, stars); err != nil {
		return start, false, err
	}
	return NewPlan(centerAll(g, options.Constraints.form(size), r, stars)), len(open) == 0, nil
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
	number *numberGoal // nil for any other goal
	random *rand.Rand

	order   *sweep.Order // for the whole piece, once needed
	proved  bool
	tooWide bool // for a sweep of the whole piece
	span    int  // the units that a window starts from
	idle    int  // passes since the number of districts last changed
}

func newPolisher(piece factor, start Plan, goal Goal, seed uint64) *polisher {
	plan := piece.Find(starsWithin(graph.Piece{Origin: piece.origin}, start))
	return &polisher{
		Mender: window.New(piece.Problem, plan),
		piece:  piece,
		costs:  goal.costs(judge(piece, goal.Cost)),
		random: rand.New(rand.NewPCG(seed, 1)),
		span:   firstSpan * piece.Units / len(plan),
	}
}

// work takes one turn: so many steps for the whole piece, and as many for windows.
func (p *polisher) work(meter *work.Meter, steps, memory int) {
	if p.isAtBound() {
		p.proved = true
		return
	}
	if p.number != nil { // windows come first, since they may reach the bound
		meter.Within(steps, func() { p.gather(meter) })
	}
	if p.order == nil && !p.proved {
		p.order = p.piece.arrange(meter)
	}
	if !p.tooWide && !p.proved {
		meter.Within(steps, func() { p.sweep(meter, memory) })
	}
	if p.number == nil {
		meter.Within(steps, func() { p.improve(meter) })
	}
}

func (p *polisher) isAtBound() bool {
	return p.number != nil && len(p.Plan(p.Owner)) == p.number.bound
}

func (p *polisher) sweep(meter *work.Meter, memory int) {
	costs := p.costs
	costs.Districts = p.piece.quota
	if costs.Worst || p.piece.borders != nil {
		costs.Ceiling = costs.Total(p.Plan(p.Owner))
	}
	plan, outcome := p.order.Cheapest(meter, costs, memory)
	if outcome == sweep.Reached {
		p.Owner = p.Owners(plan)
	}
	p.proved = outcome == sweep.Reached || outcome == sweep.Empty
	p.tooWide = outcome == sweep.TooWide
}

// improve makes passes of windows, and widens them whenever a pass gains nothing.
func (p *polisher) improve(meter *work.Meter) {
	for !p.proved && meter.Running() {
		gained := p.pass(meter, p.cheapen)
		if !gained {
			p.widen()
		}
	}
}

func (p *polisher) widen() { p.span = min(p.span+max(1, p.span/spanGrowth), p.Units) }

// gather is improve for a goal on the number of districts. A pass may gain
// nothing and still prepare a gain, so windows widen only after several.
func (p *polisher) gather(meter *work.Meter) {
	for !p.proved && meter.Running() {
		gained := p.pass(meter, p.regroup)
		p.proved = p.isAtBound()
		p.idle++
		if gained {
			p.idle = 0
		}
		if p.idle == patience {
			p.idle = 0
			p.widen()
		}
	}
}

// pass re-solves random windows, enough to cover the piece a few times, and reports whether any gained.
func (p *polisher) pass(meter *work.Meter, solve func(*work.Meter, cover.Sub) bool) (gained bool) {
	windows := passCover*p.Units/p.span + 1
	for range windows {
		if !meter.Spend(windowWalks * p.span * p.StepsPerUnit()) {
			break
		}
		ball := p.Ball(int32(p.random.IntN(p.Units)), p.span)
		sub := p.Within(p.WholeDistricts(ball))
		meter.Within(windowSteps, func() { gained = solve(meter, sub) || gained })
	}
	return gained
}

// cheapen gives a window a cheaper plan, and reports whether it had one.
func (p *polisher) cheapen(meter *work.Meter, sub cover.Sub) bool {
	current := sub.Lift(sub.Lower(p.Owner))
	cheaper := sweep.Costs{
		Star:    func(star int32) float64 { return p.costs.Star(sub.Star[star]) },
		Worst:   p.costs.Worst,
		Ceiling: p.costs.Total(current) * (1 - roundOff),
	}
	if p.piece.quota != (sweep.Quota{}) {
		cheaper.Districts = sweep.Exactly(len(current))
	}
	return p.Replace(meter, sub, cheaper)
}

// regroup gives a window a plan with its best number of districts, and reports whether that is a gain.
func (p *polisher) regroup(meter *work.Meter, sub cover.Sub) bool {
	prices := make([]float64, sub.Stars())
	for local, star := range sub.Star {
		// All the tie-breaks of a plan add up to less than one district.
		prices[local] = p.costs.Star(star) + p.number.tieBreak(star, p.random)/float64(sub.Units+1)
	}
	current := sub.Lower(p.Owner)
	cheaper := sweep.Costs{Star: func(star int32) float64 { return prices[star] }}
	cheaper.Ceiling = cheaper.Total(current) * (1 - roundOff)
	return p.Replace(meter, sub, cheaper) && len(sub.Lower(p.Owner)) != len(current)
}
