package solvers

// Stars that are too many to list are optimised without a list. Trades pass units
// between two districts at a time. Between passes of them, windows of a few
// districts, whose stars are few, are solved afresh, and districts are dissolved.
// None of these makes the plan dearer or changes which units it places.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// Larger windows find gains that trades miss, and make fewer tries in the time.
const (
	mostWindowDistricts = 4
	windowEntries       = 50_000
	windowEntrySteps    = 200 // charged for each entry that a window lists and prices
	windowUnitSteps     = 500 // charged for each unit that it cuts out
)

const (
	// tradeEntries is the entries for each unit above which trades gain sooner than a listing is made.
	tradeEntries = 300
	// openingRounds of trades come before such a listing. More give it a better start, later.
	openingRounds = 200
	// windowStepsEach is the steps a unit that windows get in a round: about what its trades take.
	windowStepsEach = 500
)

// An exchanger lowers the cost of a plan of stars, and lists only those of its windows.
type exchanger struct {
	*hubs.Trader
	g      graph.View
	form   rules.Form
	rules  *rules.Rules
	goal   Goal
	memory int
	random *rand.Rand
	sorted []int // for the goal's Cost
}

// optimiseUnlisted improves a valid plan of stars for so many rounds, or until
// ctx ends or arithmetic proves it the cheapest.
func optimiseUnlisted(
	ctx context.Context, g graph.View, size int, start Plan, goal Goal, options Options, rounds int,
) (best Plan, proved bool, err error) {
	c := options.Constraints
	e := &exchanger{g: g, form: c.form(size), rules: c.compile(g), goal: goal, memory: options.memory()}
	e.random = rand.New(rand.NewPCG(options.Seed, 1))
	terms := hubs.Terms{Cost: e.cost, Worst: goal.Worst}
	e.Trader = hubs.NewTrader(g, e.form, e.rules, start.Stars(), terms, e.random)
	meter := work.New(ctx)
	for ; rounds > 0 && meter.Running() && !e.isProved(start.Placed()); rounds-- {
		e.Pass(meter)
		if e.form.Least < e.form.Most && e.form.Districts == 0 {
			e.Dissolve(meter)
		}
		meter.Within(windowStepsEach*start.Placed(), func() {
			for meter.Running() {
				e.resolve(ctx, meter, e.Window(2+e.random.IntN(mostWindowDistricts-1)))
			}
		})
	}
	stars := centerAll(g, e.form, e.rules, e.Stars())
	if err := checkPlan(g, e.form, e.rules, stars); err != nil {
		return start, false, err
	}
	return NewPlan(stars), e.isProved(start.Placed()), nil
}

// isProved reports whether the plan costs nothing, or has the best number that the sizes allow so many units.
func (e *exchanger) isProved(units int) bool {
	if e.IsFree() {
		return true
	}
	fewest, most := e.form.Numbers(units)
	if e.goal.kind == fewestGoal {
		return e.Len() == fewest
	}
	return e.goal.kind == mostGoal && !e.goal.Worst && e.Len() == most
}

// hasManyStars reports whether the units of a plan are each in so many stars that trades should go first.
func hasManyStars(g graph.View, form rules.Form, plan Plan) bool {
	if form.Connected || plan.Len() == 0 {
		return false
	}
	return cover.FormEntries(graph.Whole(placed{g, plan}).Graph, form) > tradeEntries*float64(plan.Placed())
}

// cost prices a district whose center comes first.
func (e *exchanger) cost(members []int) float64 {
	if !e.rules.Allows(members) {
		return math.Inf(1)
	}
	e.sorted = append(e.sorted[:0], members...)
	slices.Sort(e.sorted)
	return e.goal.Cost(e.sorted)
}

// resolve gives a window its cheapest plan, if its stars are few enough to list.
func (e *exchanger) resolve(ctx context.Context, meter *work.Meter, window []graph.Star) {
	var units []int
	for _, star := range window {
		units = append(units, star.Members()...)
	}
	meter.Spend(windowUnitSteps * len(units))
	piece := graph.Induced(e.g, units)
	entries := cover.FormEntries(piece.Graph, e.form)
	if entries > windowEntries {
		return
	}
	form := e.form
	if form.Districts > 0 {
		form.Districts = len(window)
	}
	// A window has a meter of its own, so that one larger than the round's share is not cut short every time.
	own := work.New(ctx)
	var stars []graph.Star
	own.Within(windowSteps, func() { stars = e.cheapest(ctx, own, piece, form) })
	meter.Spend(windowEntrySteps * int(entries))
	if stars != nil && e.goal.Total(NewPlan(stars)) <= e.goal.Total(NewPlan(window)) {
		e.Replace(window, stars)
	}
}

// cheapest returns the best partition of a piece, or nil if the meter stops first.
func (e *exchanger) cheapest(ctx context.Context, meter *work.Meter, piece graph.Piece, form rules.Form) []graph.Star {
	f, _ := factoriseWithin(ctx, piece.Graph, form, e.rules.Within(piece), cover.MaxEntries)
	if f == nil {
		return nil
	}
	stars := f.fixed
	for _, part := range f.pieces {
		costs := e.goal.costs(judge(part, func(members []int) float64 {
			return e.goal.Cost(piece.Lift(slices.Clone(members)))
		}))
		costs.Districts = part.quota
		plan, outcome := part.arrange(meter).Cheapest(meter, costs, e.memory)
		if outcome != sweep.Reached {
			return nil
		}
		stars = append(stars, part.districts(plan)...)
	}
	return piece.LiftStars(stars)
}
