package sweep

import (
	"math/bits"

	"districts/solvers/internal/rules"
)

// A large district often walls in a pocket of free units that no districts can
// fill, and the sweep would learn so only on reaching it. Given the map's borders,
// it looks at once: it floods the free units beside each new district, and drops
// the state if a closed pocket has a size that no number of districts has.
// Only states without a partition are dropped, so every answer stays the same.

// pockets is the map of the units in play, by their slots.
type pockets struct {
	occupant [maxWidth]int32
	near     [maxWidth]frontier
	inPlay   frontier
	open     frontier // those that border a later unit which is not yet in play
	fillable [maxWidth + 1]bool
}

// newPockets returns nil if no pocket could be ruled out.
func (s *sweeper) newPockets() *pockets {
	if s.borders == nil || s.allowsLeftovers() || s.problem.Size == 1 {
		return nil
	}
	k := &pockets{}
	form := rules.Form{Least: s.problem.Size, Most: s.problem.Most}
	for units := range k.fillable {
		fewest, most := form.Numbers(units)
		k.fillable[units] = fewest <= most
	}
	return k
}

// advance brings a unit's options into play and takes the unit out. It tells each option what it borders.
func (k *pockets) advance(o *Order, unit int32, options []option) {
	for _, option := range options {
		for _, v := range o.problem.Members(option.star) {
			k.occupant[o.slots[v]] = v
		}
		k.inPlay = k.inPlay.with(option.takes)
	}
	k.inPlay = k.inPlay.without(bit(o.slots[unit]))
	k.open = frontier{}
	for rest := k.inPlay; !rest.isEmpty(); rest = rest.withoutFirst() {
		slot := rest.first()
		near, isOpen := k.around(o, k.occupant[slot], unit)
		k.near[slot] = near
		if isOpen {
			k.open = k.open.with(bit(uint8(slot)))
		}
	}
	ownNear, _ := k.around(o, unit, unit)
	for i := range options {
		options[i].borders = ownNear.with(k.beside(options[i].takes))
	}
}

// around returns the neighbours of v that are in play after a unit's turn, and whether others are still to come.
func (k *pockets) around(o *Order, v, unit int32) (near frontier, isOpen bool) {
	for _, w := range o.borders.Neighbours(int(v)) {
		if o.place[w] <= o.place[unit] {
			continue
		}
		if slot := o.slots[w]; k.inPlay.meets(bit(slot)) && int(k.occupant[slot]) == w {
			near = near.with(bit(slot))
		} else {
			isOpen = true
		}
	}
	return near, isOpen
}

// beside returns the neighbours of a set.
func (k *pockets) beside(set frontier) (near frontier) {
	for rest := set.low; rest != 0; rest &= rest - 1 {
		near = near.with(k.near[bits.TrailingZeros64(rest)%64])
	}
	for rest := set.high; rest != 0; rest &= rest - 1 {
		near = near.with(k.near[64+bits.TrailingZeros64(rest)%64])
	}
	return near
}

// isolates reports whether one of these units has no free neighbour: the commonest pocket, and quick to find.
func (k *pockets) isolates(free, units frontier) bool {
	for ; !units.isEmpty(); units = units.withoutFirst() {
		if !k.near[units.first()].meets(free) {
			return true
		}
	}
	return false
}

// wallsIn reports whether the taken units leave a pocket beside an option that cannot be filled.
func (k *pockets) wallsIn(taken frontier, o *option) bool {
	free := k.inPlay.without(taken)
	if k.isolates(free, o.borders.within(free).without(k.open)) {
		return true
	}
	open := k.open
	for seeds := o.borders.within(free); !seeds.isEmpty(); {
		pocket := seeds.without(seeds.withoutFirst())
		for edge := pocket; !edge.isEmpty() && !pocket.meets(open); {
			if open.isEmpty() && seeds.without(pocket).isEmpty() {
				return false // the last pocket is what the others leave, and is seldom worth measuring
			}
			edge = k.beside(edge).within(free).without(pocket)
			pocket = pocket.with(edge)
		}
		if pocket.meets(open) {
			open = open.with(pocket)
		} else if !k.fillable[pocket.count()] {
			return true
		}
		seeds = seeds.without(pocket)
	}
	return false
}
