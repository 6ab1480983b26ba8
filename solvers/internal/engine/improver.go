package engine

import (
	"context"
	"math"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/portfolio"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Goal prices a plan by its districts.
type Goal struct {
	// Cost is at least 0. It is given members in rising order, and must not keep them.
	Cost func(members []int) float64
	// Worst prices a plan by its dearest district, not by their sum.
	Worst bool
	// Aim lets a method do more than Cost alone does. Weights and Ideal are those of [recombine.Balance].
	Aim     recombine.Aim
	Weights []float64
	Ideal   float64
}

// Total returns the price of a plan.
func (g Goal) Total(plan []graph.Star) (total float64) {
	for _, star := range plan {
		if cost := g.Cost(star.Members()); g.Worst {
			total = max(total, cost)
		} else {
			total += cost
		}
	}
	return total
}

// Within returns the goal for a piece of the graph, in its numbering.
func (g Goal) Within(piece graph.Piece) Goal {
	if last := piece.Len() - 1; last < 0 || piece.Origin[last] != last {
		whole := g.Cost
		g.Cost = func(members []int) float64 { return whole(piece.Lift(slices.Clone(members))) }
	}
	if whole := g.Weights; whole != nil {
		g.Weights = make([]float64, piece.Len())
		for at, unit := range piece.Origin {
			if unit < len(whole) {
				g.Weights[at] = whole[unit]
			}
		}
	}
	return g
}

// costs is the goal for the stars of a piece.
func (g Goal) costs(piece factor.Piece) sweep.Costs {
	prices := factor.Judge(piece, g.Cost)
	return sweep.Costs{
		Star:      func(star int32) float64 { return prices[star] },
		Worst:     g.Worst,
		Ceiling:   math.Inf(1),
		Districts: piece.Number,
	}
}

// An Improver lowers the cost of a partition. Methods that need no list work on the
// whole graph until the districts are listed, and then the others work on each piece.
type Improver struct {
	Config
	ctx       context.Context
	graph     *graph.Graph
	rules     *rules.Rules
	goal      Goal
	scheduler portfolio.Scheduler

	plan   []graph.Star // the best of the whole graph's lanes
	cost   float64
	proved bool
	lanes  []*goalLane

	listed *factor.Factors // once the enumeration has ended
	pieces []*pricedPiece
}

// A goalLane is a method at work on an improver's whole graph, and what it has found since the last merge.
type goalLane struct {
	track
	plan   []graph.Star
	proved bool // its plan is the cheapest
}

// NewImprover prepares a run that stops when ctx ends. It must be closed.
func NewImprover(ctx context.Context, g *graph.Graph, r *rules.Rules, plan []graph.Star, goal Goal, config Config) *Improver {
	im := &Improver{Config: config, ctx: ctx, graph: g, rules: r, goal: goal, plan: plan, cost: goal.Total(plan)}
	im.proved = len(plan) == 0 || im.Form.Districts > 0 && goal.isOnNumber()
	for m := range chosen[goalOnGraph](config, im) {
		l := &goalLane{}
		l.Start(ctx, func() { m.run(im, l) })
		im.lanes = append(im.lanes, l)
	}
	return im
}

func (g Goal) isOnNumber() bool { return g.Aim == recombine.Fewest || g.Aim == recombine.Most }

func (im *Improver) isConnected() bool { return im.Form.Connected }
func (im *Improver) isOfStars() bool   { return !im.Form.Connected }

// Improve works for about so many steps, and reports whether it is done: the plan is proved cheapest, or nothing is left to try.
func (im *Improver) Improve(steps int) (done bool) {
	for began := im.scheduler.Spent; im.scheduler.Spent-began < steps; {
		lanes := running(nil, im.lanes)
		for _, p := range im.pieces {
			lanes = running(lanes, p.lanes)
		}
		if im.Proved() || len(lanes) == 0 || im.Trial.isSpent(im.scheduler) {
			return true
		}
		if im.ctx.Err() != nil {
			im.Close()
		} else {
			im.scheduler.Round(lanes)
		}
		im.merge()
		if im.AfterRound != nil {
			im.AfterRound()
		}
	}
	return false
}

func (im *Improver) merge() {
	if im.listed != nil && im.pieces == nil {
		im.Close() // the lanes hand in their last plans
	}
	for _, l := range im.lanes {
		if cost := im.goal.Total(l.plan); Placed(l.plan) == im.graph.Len() && cost <= im.cost {
			if cost < im.cost {
				l.Gained()
			}
			im.plan, im.cost = l.plan, cost
			im.proved = im.proved || l.proved
		}
		l.plan = nil
	}
	if im.listed != nil && im.pieces == nil {
		im.pieces = make([]*pricedPiece, len(im.listed.Pieces))
		parallel.Each(len(im.pieces), func(i int) { im.pieces[i] = im.newPiece(im.listed.Pieces[i]) })
	}
	for _, p := range im.pieces {
		p.merge()
	}
}

// Plan returns the cheapest partition so far.
func (im *Improver) Plan() []graph.Star {
	if im.pieces == nil {
		return im.plan
	}
	stars := slices.Clone(im.listed.Fixed)
	for _, p := range im.pieces {
		stars = append(stars, p.Lift(p.plan)...)
	}
	return stars
}

// Proved reports whether no partition is cheaper.
func (im *Improver) Proved() bool {
	return im.proved || im.pieces != nil && !slices.ContainsFunc(im.pieces, func(p *pricedPiece) bool { return !p.proved })
}

// Close ends the lanes.
func (im *Improver) Close() {
	for _, l := range im.lanes {
		l.Stop()
	}
	for _, p := range im.pieces {
		p.stop()
	}
}

// tradeEntries is the entries for each unit above which trades gain sooner than a list is made, and so get a head start.
const (
	tradeEntries   = 300
	tradeHeadStart = 200 * work.Microsecond // for each unit
)

func enumerateToGoal(im *Improver, l *goalLane) {
	units := im.graph.Len()
	switch {
	case im.Form.Connected && !mayFitInList(l.Meter, im.graph, im.Form, im.rules):
		return
	case !im.Form.Connected && cover.FormEntries(im.graph, im.Form) > tradeEntries*float64(units):
		l.Spend(tradeHeadStart * units)
	}
	l.Converging = true
	im.listed, _ = factor.Find(l.Meter, im.graph, im.Form, im.rules, cover.MaxEntries) // with too many, the others go on
}

func recombineToGoal(im *Improver, l *goalLane) {
	var sets [][]int
	for _, district := range im.plan {
		sets = append(sets, district.Members())
	}
	aim, weighed := im.goal.aimUnder(im.rules)
	target := recombine.Goal{Cost: im.goal.Cost, Worst: im.goal.Worst, Aim: aim, Ideal: im.goal.Ideal}
	search := recombine.NewImprover(im.graph, im.Form, weighed, sets, target, im.Seed)
	for steps := 0; l.Spend(steps); {
		if !search.Settled() {
			steps = search.Round(im.ctx)
		}
		l.plan, l.proved = districtsOf(im.rules, search.Plan()), search.Proved()
		if search.Settled() {
			return
		}
	}
}

// aimUnder returns recombination's method for the goal, and the rules with the weights that it needs.
func (g Goal) aimUnder(r *rules.Rules) (recombine.Aim, *rules.Rules) {
	if g.Aim != recombine.Balance {
		return g.Aim, r
	}
	var weighed rules.Rules
	if r != nil {
		weighed = *r
	}
	if weighed.Weights == nil {
		weighed.Weights = g.Weights
		weighed.Least, weighed.Most = 0, math.Inf(1)
	}
	// Tightening narrows the limits on weight, so it needs them to be on the goal's weights.
	isNegative := func(weight float64) bool { return weight < 0 }
	if !slices.Equal(weighed.Weights, g.Weights) || slices.ContainsFunc(g.Weights, isNegative) {
		return recombine.AnyCost, r
	}
	return recombine.Balance, &weighed
}
