package recombine

import (
	"context"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// An Aim says which method suits a goal.
type Aim int

// AnyCost anneals. The others tighten a limit, and mend the plan to meet it.
const (
	AnyCost Aim = iota
	Fewest
	Most
	Balance
)

// A Goal prices a plan by the sum of its districts' costs, or by the worst.
type Goal struct {
	// Cost is at least 0. It is given members in rising order.
	Cost  func(members []int) float64
	Worst bool
	Aim   Aim
	// Ideal is the weight that Balance aims at, by the weights of the rules.
	Ideal float64
}

// An Improver lowers the cost of a plan, and keeps the units that it places.
type Improver struct {
	goal      Goal
	polishers []*polisher
	// holdsShares says that a cheaper plan might have other numbers of districts in the components than these must keep.
	holdsShares bool
}

// A polisher improves the partition of one component.
type polisher struct {
	*component
	goal   Goal
	number int // of districts, or 0 for any
	best   [][]int
	cost   float64

	ambition ambition
	annealer *annealer
}

// NewImprover prepares to improve a valid plan. If the form has a number of districts, each component keeps its own.
func NewImprover(g graph.View, form rules.Form, r *rules.Rules, plan [][]int, goal Goal, seed uint64) *Improver {
	units := slices.Concat(plan...)
	components := componentsOf(g, units, form, r, seed)
	isPartition := len(plan) == form.Districts && len(units) == len(slices.Collect(graph.Vertices(g)))
	sharesMatter := len(components) > 1 && goal.Aim != Fewest && goal.Aim != Most
	im := &Improver{goal: goal, holdsShares: form.Districts > 0 && (!isPartition || sharesMatter)}
	for i, sets := range lower(g.Len(), components, plan) {
		p := &polisher{component: components[i], goal: goal, best: sets, ambition: ambition{share: boldest}}
		if form.Districts > 0 {
			p.number = len(sets)
		}
		p.cost = p.total(sets)
		im.polishers = append(im.polishers, p)
	}
	return im
}

// Plan returns the cheapest districts so far.
func (im *Improver) Plan() (plan [][]int) {
	for _, p := range im.polishers {
		plan = p.lift(plan, p.best)
	}
	return plan
}

// Settled reports whether more rounds are of no use.
func (im *Improver) Settled() bool { return len(im.open(true)) == 0 }

// Proved reports whether the plan's cost is at a bound that no plan of its units can pass.
func (im *Improver) Proved() bool { return len(im.open(!im.holdsShares)) == 0 }

// open returns the polishers that may yet lower the plan's cost, if their numbers are kept or if they are not.
func (im *Improver) open(keepNumbers bool) []*polisher {
	floors := make([]float64, len(im.polishers))
	for i, p := range im.polishers {
		fewest, most := p.numbers(p.whole)
		if keepNumbers && p.number > 0 {
			fewest, most = p.number, p.number
		}
		floors[i] = p.floor(fewest, most)
	}
	highest := slices.Max(append(floors, 0))
	var open []*polisher
	for i, p := range im.polishers {
		if p.cost > floors[i] && !(im.goal.Worst && p.cost <= highest) {
			open = append(open, p)
		}
	}
	return open
}

// Round improves a little, and returns the steps that it took.
func (im *Improver) Round(ctx context.Context) (steps int) {
	for _, p := range im.open(true) { // in turn, since Cost need not be safe to share
		began := p.spent
		p.meter = work.New(ctx)
		p.round()
		steps += p.spent - began
	}
	return steps + len(im.polishers)*work.Microsecond
}

func (p *polisher) round() {
	switch p.goal.Aim {
	case Fewest, Most:
		p.changeNumber()
	case Balance:
		p.tighten()
	default:
		p.anneal()
	}
}

// floor returns a cost that no partition of the component into so many districts is below.
func (p *polisher) floor(fewest, most int) float64 {
	switch {
	case most == 1:
		return p.cost
	case p.goal.Aim == Fewest:
		return float64(fewest)
	case p.goal.Aim == Most:
		return float64(p.Len() - most)
	case p.goal.Aim == Balance:
		return p.leastDeviation(fewest, most)
	}
	return 0
}

// leastDeviation follows from this: some district has at least the mean weight, some at
// most that, and one holds the heaviest unit. Whole weights round the mean outwards.
func (p *polisher) leastDeviation(fewest, most int) float64 {
	heavy := p.whole.weight / float64(most)
	light := p.whole.weight / float64(fewest)
	isFraction := func(t tally) bool { return t.weight != math.Trunc(t.weight) }
	if !slices.ContainsFunc(p.tallies, isFraction) {
		heavy = math.Ceil(heavy)
		light = math.Floor(light)
	}
	heavy = max(heavy, slices.Max(p.rules.Weights))
	return max(0, heavy-p.goal.Ideal, p.goal.Ideal-light) / p.goal.Ideal
}

func (p *polisher) costOf(units []int) float64 {
	members := p.Lift(slices.Clone(units))
	slices.Sort(members)
	return p.goal.Cost(members)
}

func (g Goal) add(total, cost float64) float64 {
	if g.Worst {
		return max(total, cost)
	}
	return total + cost
}

func (p *polisher) total(sets [][]int) (total float64) {
	for _, units := range sets {
		total = p.goal.add(total, p.costOf(units))
	}
	return total
}

// keep takes a layout's parts if they are a cheaper partition than the best.
func (p *polisher) keep(y *layout) {
	sets := y.sets()
	if faultOf(p.newParts(sets)) > 0 || p.number > 0 && len(sets) != p.number {
		return
	}
	cost := p.total(sets)
	if cost < p.cost {
		p.best = sets
		p.cost = cost
	}
}
