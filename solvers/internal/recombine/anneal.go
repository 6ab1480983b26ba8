package recombine

// Any cost is lowered by annealing over valid plans. A move redraws a few
// districts, or shifts one unit. Each cycle starts from the best plan, cools to
// nothing, and is longer than the last. The first is cold throughout.

import "slices"

const (
	// warmth is the most that a cycle's first temperature is, as a share of a mean rise in cost.
	// Warmer cycles leave deeper ruts, and need longer to cool.
	warmth = 0.5
	// cycleGrowth lengthens each cycle by one part in so many.
	cycleGrowth = 2
	// firstCycle is the steps of the first cycle for each unit.
	firstCycle = 4 * firstRound
	// costVisits is what pricing a district is charged, for each unit.
	costVisits = 3
	// rivals is how many districts are drawn to find a dear one, when the worst sets the cost.
	rivals = 8
)

// An annealer holds what one cycle passes to the next.
type annealer struct {
	*layout
	steps int // of the next cycle
	// rise sums the rises in cost that moves have offered, which give temperatures their scale.
	rise  float64
	rises int
}

// anneal runs one cycle.
func (p *polisher) anneal() {
	if p.annealer == nil {
		p.annealer = &annealer{steps: firstCycle * p.Len()}
	}
	a := p.annealer
	a.layout = p.newLayout(p.best)
	p.price(a.parts())
	heat := warmth * p.random.Float64() * a.rise / float64(max(1, a.rises))
	end := p.spent + a.steps
	lead := 0 // of redrawing over shifting, in steps
	for running := p.budget(a.steps); running(); {
		began := p.spent
		temperature := heat * float64(end-began) / float64(a.steps)
		if lead > 0 {
			before, after := p.nudge(p.target())
			a.noteRise(p.consider(before, after, temperature))
			lead -= p.spent - began
		} else {
			before, after := p.recut(p.target())
			a.noteRise(p.consider(before, after, temperature))
			lead += p.spent - began
		}
	}
	p.keep(a.layout)
	a.steps += a.steps / cycleGrowth
}

func (a *annealer) noteRise(rise float64) {
	if rise > 0 {
		a.rise += rise
		a.rises++
	}
}

// target draws a district to change.
func (p *polisher) target() *part {
	target := pick(p.random, p.annealer.owner)
	if !p.goal.Worst {
		return target
	}
	for range p.random.IntN(rivals) {
		if rival := pick(p.random, p.annealer.owner); rival.cost > target.cost {
			target = rival
		}
	}
	return target
}

// recut proposes to redraw a district with some neighbours.
func (p *polisher) recut(target *part) (before, after []*part) {
	before, region := p.annealer.gather([]*part{target}, target.units, p.breadth())
	districts := len(before)
	if p.number == 0 {
		districts = p.renumber(region, districts)
	}
	return before, p.newParts(p.split(nil, region, districts))
}

// nudge proposes to give a random border unit away, and to take one back if the limits need that.
func (p *polisher) nudge(target *part) (before, after []*part) {
	y := p.annealer.layout
	other := y.neighbour(target.units, []*part{target})
	if other == nil {
		return nil, nil
	}
	t := trade{give: y.facing(target, other)[0], take: nobody}
	given := p.tallies[t.give]
	if p.fault(target.tally.minus(given), 1)+p.fault(other.tally.plus(given), 1) > 0 {
		t.take = y.facing(other, target)[0]
	}
	return []*part{target, other}, p.traded(target, other, t)
}

// consider makes a valid move if it gains, or by chance, and returns its rise in cost.
func (p *polisher) consider(before, after []*part, temperature float64) (rise float64) {
	if len(after) == 0 || slices.ContainsFunc(after, func(d *part) bool { return d.fault > 0 }) {
		return 0
	}
	p.price(after)
	rise = p.goal.of(after) - p.goal.of(before)
	if rise <= temperature*p.random.ExpFloat64() {
		p.annealer.replace(before, after)
	}
	return rise
}

func (p *polisher) price(districts []*part) {
	for _, district := range districts {
		district.cost = p.costOf(district.units)
		p.visit(costVisits * len(district.units))
	}
}

func (g Goal) of(districts []*part) (total float64) {
	for _, district := range districts {
		total = g.add(total, district.cost)
	}
	return total
}
