package regions

import (
	"math"
	"math/bits"
)

// A regionSet has a bit for each open region of a state.
type regionSet uint32

// maxOpen is the most open regions of a state: with one more unit, a set of them fits a move.
const maxOpen = 30

func only(i int) regionSet         { return 1 << i }
func (s regionSet) has(i int) bool { return s&only(i) != 0 }
func (s regionSet) first() int     { return bits.TrailingZeros32(uint32(s)) }

// A region is swept units that are connected and in one district.
type region struct {
	amount
	reach  uint64    // the slots of the later units that it borders
	owed   uint64    // the pairs kept together of which it holds just one unit
	barred uint64    // the pairs kept apart of which it holds a unit
	rivals regionSet // those that it borders and has not joined
	latest int32     // its last unit: no part of a state, and known only in a replay
}

// with returns the region joined to another.
func (r region) with(other *region) region {
	r.amount = r.plus(other.amount)
	r.reach |= other.reach
	r.owed ^= other.owed
	r.barred |= other.barred
	r.rivals |= other.rivals
	return r
}

// precedes orders the regions of a state, so that equal states nearly always
// look alike. Those that do not are only swept twice.
func (r *region) precedes(other *region) bool {
	if r.size != other.size {
		return r.size > other.size
	}
	if r.reach != other.reach {
		return r.reach < other.reach
	}
	return r.weight < other.weight
}

// A state is all that the future needs to know of the swept part.
type state struct {
	open     []region
	finished int // districts, if their number matters
}

// beside returns the regions that a unit borders.
func (s *state) beside(t *turn) (near regionSet) {
	for i := range s.open {
		if s.open[i].reach&t.slot != 0 {
			near |= only(i)
		}
	}
	return near
}

// advance makes the state after a turn, in which the unit has joined some regions to make its own.
func (c *Course) advance(next, old *state, t *turn, own region, joined regionSet) fate {
	own.size = min(own.size, c.enough.size)
	own.weight = min(own.weight, c.enough.weight)
	own.reach &^= t.slot
	own.rivals |= old.beside(t) &^ joined
	ownNumber := len(old.open)

	// Each region is finished, or is put in its place among the open ones.
	next.open = next.open[:0]
	next.finished = old.finished
	var was [maxOpen + 1]uint8 // each open region's old number
	result := alive
	for i := range ownNumber + 1 {
		if joined.has(i) {
			continue
		}
		r := own
		if i != ownNumber {
			r = old.open[i]
			r.reach &^= t.slot
			if own.rivals.has(i) {
				r.rivals |= only(ownNumber)
			}
		}
		if r.reach == 0 || r.size == c.most.size {
			next.finished++
			switch c.judge(&r) {
			case dead:
				return dead
			case unknown:
				result = unknown
			}
			continue
		}
		at := len(next.open)
		next.open = append(next.open, r)
		for ; at > 0 && r.precedes(&next.open[at-1]); at-- {
			next.open[at] = next.open[at-1]
			was[at] = was[at-1]
		}
		next.open[at] = r
		was[at] = uint8(i)
	}
	if len(next.open) > maxOpen {
		return unknown
	}
	distinct := c.renumberRivals(next.open, was[:])
	if distinct == math.MaxInt || !c.canFinish(next, t, distinct) {
		return dead
	}
	return result
}

// renumberRivals puts the rivals in the regions' new numbers, and forgets those that
// could not join anyway. It returns the size of a set of regions of which no two can join,
// or the largest int if two such regions cannot both be finished.
func (c *Course) renumberRivals(open []region, was []uint8) (distinct int) {
	var clique regionSet
	for i := range open {
		r := &open[i]
		oldRivals := r.rivals
		r.rivals = 0
		var parted regionSet
		for j := range i {
			other := &open[j]
			canJoin := c.canJoinLater(r, other)
			if canJoin && !oldRivals.has(int(was[j])) {
				continue
			}
			if c.needSameUnit(r, other) {
				return math.MaxInt
			}
			parted |= only(j)
			if canJoin {
				r.rivals |= only(j)
				other.rivals |= only(i)
			}
		}
		if clique&^parted == 0 {
			clique |= only(i)
			distinct++
		}
	}
	return distinct
}

// needSameUnit reports whether two regions must both grow, and can only by one and the same unit.
func (c *Course) needSameUnit(a, b *region) bool {
	return bits.OnesCount64(a.reach|b.reach) == 1 && c.mustGrow(a) && c.mustGrow(b)
}

// canJoinLater is canJoin for two open regions, which need a unit between them, or two if they border none in common.
func (c *Course) canJoinLater(a, b *region) bool {
	between := 1
	if a.reach&b.reach == 0 {
		between = 2
	}
	return a.size+b.size+between <= c.most.size && c.canJoin(a, b)
}

// canFinish reports whether the open regions, which are in at least so many districts,
// and the later units might make the districts that are still wanted.
func (c *Course) canFinish(s *state, t *turn, distinct int) bool {
	if c.districts == 0 {
		s.finished = 0
		return true
	}
	wanted := c.districts - s.finished
	if wanted < distinct || wanted > len(s.open)+t.later.size {
		return false
	}
	rest := t.later
	for i := range s.open {
		rest = rest.plus(s.open[i].amount)
	}
	return c.canShare(rest, wanted)
}
