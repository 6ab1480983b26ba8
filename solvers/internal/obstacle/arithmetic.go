package obstacle

import "slices"

// bySize returns the numbers of districts that the sizes allow so many units.
func (p *prover) bySize(units int) Span {
	fewest, most := p.form.Numbers(units)
	return Span{fewest, most}
}

// share returns the numbers of districts that a component could make, and how many of its units must be left over.
func (p *prover) share(c component) (numbers Span, lost int) {
	units := len(c.units)
	bySize := p.bySize(units)
	numbers = p.scale.numbers(p.scale.weigh(c.units), bySize.Most)
	numbers.Fewest = max(numbers.Fewest, bySize.Fewest)
	switch {
	case !numbers.isEmpty():
		return numbers, 0
	case !bySize.isEmpty():
		p.offer(Obstacle{Kind: WrongWeight, Units: c.units, Numbers: bySize})
	case units == 1:
		p.offer(Obstacle{Kind: Island, Units: c.units})
	default:
		p.offer(Obstacle{Kind: Indivisible, Units: c.units})
	}
	return numbers, max(units-numbers.Most*p.form.Most, p.scale.excess(c.units, numbers.Most))
}

// number checks the number of districts asked for against those that the components
// can make, and returns how many units so many districts must leave over.
func (p *prover) number(possible Span, placeable []int) (lost int) {
	units := p.forest.order
	asked := p.form.Districts
	bySize := p.bySize(len(units))
	weight := p.scale.weigh(units)
	switch {
	case p.best != nil && p.best.Kind <= WrongWeight:
		// The fault of one component is plainer, and may leave no number possible.
	case bySize.has(asked) && (p.scale.isTooHeavy(weight, asked) || p.scale.isTooLight(weight, asked)):
		p.offer(Obstacle{Kind: WrongWeight, Units: units, Numbers: bySize})
	case !possible.has(asked):
		p.offer(Obstacle{Kind: WrongNumber, Units: units, Numbers: possible})
	}
	lost = max(len(units)-p.mostPlaced(placeable), p.scale.excess(units, asked))
	if asked < possible.Fewest {
		return max(lost, 1)
	}
	return lost
}

// mostPlaced returns the most units that the districts asked for can hold, given the most that each
// component can place. It spends them on full districts first, and then on the largest remainders.
func (p *prover) mostPlaced(placeable []int) int {
	full := 0
	var remainders []int
	for _, units := range placeable {
		full += units / p.form.Most
		remainders = append(remainders, units%p.form.Most)
	}
	full = min(full, p.form.Districts)
	placed := full * p.form.Most
	slices.Sort(remainders)
	unused := max(0, len(remainders)-(p.form.Districts-full))
	for _, units := range remainders[unused:] {
		placed += units
	}
	return placed
}
