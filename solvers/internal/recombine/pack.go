package recombine

// Packing is for a component that may have no partition. Every part is a district,
// and the other units are left over. A move redraws some leftovers with the
// districts beside them, trims each new part to a district, and stands unless
// it places less.

import "slices"

// looseDistricts caps the leftovers of one move, in districts' worth. More can fill a void at once, and cost more.
const looseDistricts = 3

// A worth ranks plans: by the units that constraints need placed, and then by all units.
type worth struct{ required, placed int }

func (w worth) plus(v worth) worth { return worth{w.required + v.required, w.placed + v.placed} }

func (w worth) beats(v worth) bool {
	return w.required > v.required || w.required == v.required && w.placed > v.placed
}

func (l *component) worthOf(units []int) worth {
	w := worth{placed: len(units)}
	for _, unit := range units {
		if l.requires(unit) {
			w.required++
		}
	}
	return w
}

// A packer lowers the leftovers of a plan.
type packer struct {
	*layout
	room int   // for districts
	free []int // the leftovers, and some units that were
	// listed says which units are in free.
	listed []bool
}

// newPacker begins from what can be kept of some parts.
func (l *component) newPacker(parts []*part, room int) *packer {
	p := &packer{layout: l.newLayout(nil), room: room, listed: make([]bool, l.Len())}
	districts := l.trimAll(parts)
	if len(districts) > room {
		slices.SortStableFunc(districts, func(a, b *part) int { return len(b.units) - len(a.units) })
		districts = districts[:room]
	}
	p.replace(nil, districts)
	p.noteFree(l.allUnits())
	return p
}

func (p *packer) noteFree(units []int) {
	for _, unit := range units {
		if p.owner[unit] == nil && !p.listed[unit] {
			p.listed[unit] = true
			p.free = append(p.free, unit)
		}
	}
}

func (p *packer) worth() worth { return p.worthOf(unitsOf(p.parts())) }

// run packs for so many steps.
func (p *packer) run(steps int) {
	for running := p.budget(steps); len(p.free) > 0 && running(); {
		at := p.random.IntN(len(p.free))
		unit := p.free[at]
		if p.owner[unit] == nil {
			p.move(unit)
			continue
		}
		p.listed[unit] = false
		p.free[at] = p.free[len(p.free)-1]
		p.free = p.free[:len(p.free)-1]
	}
}

func (p *packer) move(leftover int) {
	before, region := p.gather(nil, []int{leftover}, p.breadth()-p.random.IntN(2))
	region = p.withLeftovers(region)
	room := p.room - p.count + len(before)
	if room == 0 { // a district elsewhere may be worth less than one here
		before = append(before, pick(p.random, p.parts()))
		p.visit(p.Len())
		room++
	}
	districts := min(room, p.renumber(region, len(before)))
	after := p.trimAll(p.newParts(p.split(nil, region, districts)))
	freed := unitsOf(before)
	if !p.worthOf(freed).beats(p.worthOf(unitsOf(after))) {
		p.replace(before, after)
		p.noteFree(freed)
	}
}

// withLeftovers adds to a region the nearest leftovers that it reaches.
func (p *packer) withLeftovers(region []int) []int {
	limit := len(region) + looseDistricts*p.Len()/p.easyNumber(p.whole)
	p.seen.reset(region)
	for next := 0; next < len(region) && len(region) < limit; next++ {
		for _, neighbour := range p.Neighbours(region[next]) {
			if p.owner[neighbour] == nil && !p.seen.has(neighbour) {
				p.seen.add(neighbour)
				region = append(region, neighbour)
			}
		}
	}
	p.visit(len(region))
	return region
}

// trimAll returns a district from within each part, where it finds one.
func (l *component) trimAll(parts []*part) (districts []*part) {
	for _, p := range parts {
		units := p.units
		if p.fault > 0 {
			units = l.trim(units)
		}
		if district := l.newPart(units); district.fault == 0 {
			districts = append(districts, district)
		}
	}
	return districts
}

// trim grows a connected set within some units, as far as the upper limits and the pairs allow.
func (l *component) trim(units []int) (kept []int) {
	var sum tally
	order := l.growthOrder(units)
	l.seen.reset(nil)
	for _, unit := range order {
		together, apart := l.partners(unit)
		grown := sum.plus(l.tallies[unit])
		fits := float64(grown.units) <= l.size.most && grown.weight <= l.weight.most && grown.pins <= 1
		keepsPairs := l.seen.count(apart) == 0 && l.inside.count(together) == len(together)
		touches := len(kept) == 0 || l.seen.count(l.Neighbours(unit)) > 0
		if fits && keepsPairs && touches {
			l.seen.add(unit)
			kept = append(kept, unit)
			sum = grown
		}
	}
	l.visit(3 * len(units))
	return kept
}

// growthOrder marks connected units inside, and orders them at random so that each borders an earlier one.
// The paths between the units that must be placed come first.
func (l *component) growthOrder(units []int) []int {
	required := slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return !l.requires(unit) })
	first := pick(l.random, units)
	if len(required) > 0 {
		first = pick(l.random, required)
	}
	l.inside.reset(units)
	l.seen.reset(nil)
	var order []int
	reach := func(units []int) {
		for _, unit := range units {
			if l.inside.has(unit) && !l.seen.has(unit) {
				l.seen.add(unit)
				order = append(order, unit)
			}
		}
	}
	reach([]int{first})
	for _, unit := range required {
		reach(l.path(first, unit, l.inside.has))
	}
	settled := len(order)
	for next := 0; next < len(order); next++ {
		if next >= settled {
			swap := next + l.random.IntN(len(order)-next)
			order[next], order[swap] = order[swap], order[next]
		}
		reach(l.Neighbours(order[next]))
	}
	return order
}
