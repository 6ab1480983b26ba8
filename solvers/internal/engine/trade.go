package engine

// Stars that are too many to list are optimised without a list. Trades pass units
// between two districts at a time. Between passes of them, windows of a few
// districts, whose stars are few, are solved afresh, and districts are dissolved.
// None of these makes the plan dearer or changes which units it places.

import (
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/recombine"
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

// windowStepsEach is the steps a unit that windows get in a round: about what its trades take.
const windowStepsEach = 500

// An exchanger lowers the cost of a plan of stars, and lists only those of its windows.
type exchanger struct {
	*hubs.Trader
	*Improver
	random *rand.Rand
	sorted []int // for the goal's Cost
}

// trade improves a plan of stars until arithmetic proves it the cheapest.
func trade(im *Improver, l *goalLane) {
	e := &exchanger{Improver: im, random: rand.New(rand.NewPCG(im.Seed, 1))}
	terms := hubs.Terms{Cost: e.price, Worst: im.goal.Worst}
	e.Trader = hubs.NewTrader(im.graph, im.Form, im.rules, im.plan, terms, e.random)
	for l.proved = e.isProved(); l.Running() && !l.proved; l.proved = e.isProved() {
		e.Pass(l.Meter)
		if e.Form.Least < e.Form.Most && e.Form.Districts == 0 {
			e.Dissolve(l.Meter)
		}
		l.Within(windowStepsEach*im.graph.Len(), func() {
			for l.Running() {
				e.resolve(l.Meter, e.Window(2+e.random.IntN(mostWindowDistricts-1)))
			}
		})
		l.plan = e.Stars()
	}
	l.plan = e.Stars()
}

// isProved reports whether the plan costs nothing, or has the best number that the sizes allow.
func (e *exchanger) isProved() bool {
	fewest, most := e.Form.Numbers(e.graph.Len())
	return e.IsFree() || e.goal.Aim == recombine.Fewest && e.Len() == fewest || e.goal.Aim == recombine.Most && e.Len() == most
}

// price is that of a district whose center comes first.
func (e *exchanger) price(members []int) float64 {
	if !e.rules.Allows(members) {
		return math.Inf(1)
	}
	e.sorted = append(e.sorted[:0], members...)
	slices.Sort(e.sorted)
	return e.goal.Cost(e.sorted)
}

// resolve gives a window its cheapest plan, if its stars are few enough to list.
func (e *exchanger) resolve(meter *work.Meter, window []graph.Star) {
	var units []int
	for _, star := range window {
		units = append(units, star.Members()...)
	}
	meter.Spend(windowUnitSteps * len(units))
	piece := graph.Induced(e.graph, units)
	entries := cover.FormEntries(piece.Graph, e.Form)
	if entries > windowEntries {
		return
	}
	form := e.Form
	if form.Districts > 0 {
		form.Districts = len(window)
	}
	// A window has a meter of its own, so that one larger than the round's share is not cut short every time.
	own := work.New(e.ctx)
	var stars []graph.Star
	own.Within(windowSteps, func() { stars = e.cheapest(own, piece, form) })
	meter.Spend(windowEntrySteps * int(entries))
	if stars != nil && e.goal.Total(stars) <= e.goal.Total(window) {
		e.Replace(window, stars)
	}
}

// cheapest returns the best partition of a piece, or nil if the meter stops first.
func (e *exchanger) cheapest(meter *work.Meter, piece graph.Piece, form rules.Form) []graph.Star {
	f, _ := factor.Find(meter, piece.Graph, form, e.rules.Within(piece), cover.MaxEntries)
	if f == nil {
		return nil
	}
	stars := f.Fixed
	for _, part := range f.Pieces {
		plan, outcome := part.Arrange(meter).Cheapest(meter, e.goal.Within(piece).costs(part), e.Memory)
		if outcome != sweep.Reached {
			return nil
		}
		stars = append(stars, part.Lift(plan)...)
	}
	return piece.LiftStars(stars)
}
