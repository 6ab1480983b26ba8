package solvers

// Optimising takes turns between a sweep of a whole piece, which is a proof if it
// ends, and sweeps of small windows, which only improve. A window is replaced
// only by another plan of the same units, no dearer, so the plan is always valid.

import (
	"context"
	"errors"
	"math"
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
	if err := checkQuestion(g, size, options.Constraints); err != nil {
		return start, false, err
	}
	r := options.Constraints.compile(g)
	if err := checkPlan(g, options.Constraints.form(size), r, start.Stars()); err != nil {
		return start, false, errors.Unwrap(err)
	}
	if err := goal.check(start); err != nil {
		return start, false, err
	}
	if options.Constraints.Connected {
		var handsOver bool
		start, proved, handsOver, err = optimiseConnected(ctx, g, size, start, goal, options)
		if !handsOver {
			return start, proved, err
		}
	}
	if options.Constraints.Districts > 0 {
		if goal.isOnNumber() {
			return start, true, nil
		}
		options.Constraints.Districts = start.Len()
	}
	if hasManyStars(g, options.Constraints.form(size), start) {
		start, proved, err = optimiseUnlisted(ctx, g, size, start, goal, options, openingRounds)
		if proved || err != nil {
			return start, proved, err
		}
	}
	f, err := factorise(ctx, placed{g, start}, size, options.Constraints)
	if errors.Is(err, ErrTooManyStars) && !options.Constraints.Connected {
		return optimiseUnlisted(ctx, g, size, start, goal, options, math.MaxInt)
	}
	if f == nil {
		if errors.Is(err, ErrTooManyStars) || ctx.Err() != nil {
			err = nil
		}
		return start, false, err
	}
	improvers := make([]improver, len(f.pieces))
	for i, piece := range f.pieces {
		if goal.isOnNumber() && piece.borders != nil {
			improvers[i] = newRegrouper(piece, start, goal, r, options.Seed)
		} else {
			improvers[i] = newPolisher(piece, start, goal, options.Seed)
		}
	}
	open := slices.Clone(improvers)
	for steps := firstTurn; len(open) > 0 && ctx.Err() == nil; steps *= 2 {
		work.Each(len(open), func(i int) { open[i].work(work.New(ctx), steps, options.memory()/len(open)) })
		open = slices.DeleteFunc(open, improver.isProved)
	}
	stars := f.fixed
	for i, piece := range f.pieces {
		stars = append(stars, piece.districts(improvers[i].partition())...)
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

// An improver works on one piece's partition, in turns.
type improver interface {
	work(meter *work.Meter, steps, memory int)
	isProved() bool
	partition() []int32
}

// A polisher lowers the cost of one piece's partition.
type polisher struct {
	*window.Mender
	piece  factor
	costs  sweep.Costs
	random *rand.Rand

	order   *sweep.Order // for the whole piece, once needed
	proved  bool
	tooWide bool // for a sweep of the whole piece
	span    int  // the units that a window starts from
}

func newPolisher(piece factor, start Plan, goal Goal, seed uint64) *polisher {
	plan := piece.find(start)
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
	if p.order == nil {
		p.order = p.piece.arrange(meter)
	}
	if !p.tooWide {
		meter.Within(steps, func() { p.sweep(meter, memory) })
	}
	meter.Within(steps, func() {
		for !p.proved && meter.Running() {
			gained := p.pass(meter)
			if !gained {
				p.span = min(p.span+p.span/spanGrowth, p.Units)
			}
		}
	})
}

func (p *polisher) isProved() bool { return p.proved }

func (p *polisher) partition() []int32 { return p.Plan(p.Owner) }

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

// pass re-solves random windows, enough to cover the piece a few times, and reports whether any gained.
func (p *polisher) pass(meter *work.Meter) (gained bool) {
	windows := passCover*p.Units/p.span + 1
	for range windows {
		if !meter.Spend(windowWalks * p.span * p.StepsPerUnit()) {
			break
		}
		ball := p.Ball(int32(p.random.IntN(p.Units)), p.span)
		sub := p.Within(p.WholeDistricts(ball))
		meter.Within(windowSteps, func() { gained = p.cheapen(meter, sub) || gained })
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
