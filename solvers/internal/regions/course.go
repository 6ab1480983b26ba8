package regions

import (
	"math/bits"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Course is a question with its units in order, ready to sweep. It never changes.
type Course struct {
	limits
	turns    []turn
	hasMarks bool          // whether any unit is pinned or in a pair
	outlook  sweep.Outcome // Reached, unless the outcome is known without a sweep
}

// A turn is one unit's part in the sweep.
type turn struct {
	unit  int32
	slot  uint64 // its bit in the reach of earlier regions, or 0 if it borders none
	alone region // of the unit by itself
	later amount // all the units after it
}

// Arrange prepares to sweep the partitions of g into connected districts of a form.
func Arrange(meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules) *Course {
	c := &Course{limits: newLimits(g.Len(), form, r), outlook: sweep.Reached}
	for _, unit := range sweep.Narrow(meter, g, sweep.RegionLine) {
		alone := region{amount: amount{1, r.Weight(int(unit))}, latest: unit}
		c.turns = append(c.turns, turn{unit: unit, alone: alone})
	}
	for i := len(c.turns) - 2; i >= 0; i-- {
		c.turns[i].later = c.turns[i+1].later.plus(c.turns[i+1].alone.amount)
	}
	if !c.giveSlots(g) {
		c.outlook = sweep.TooWide
	}
	c.giveMarks(r)
	if g.Len() == 0 && form.Districts > 0 {
		c.outlook = sweep.Empty
	}
	return c
}

// giveSlots gives a unit a bit from the turn of its first neighbour until its own. It reports whether there are enough.
func (c *Course) giveSlots(g *graph.Graph) bool {
	slots := make([]uint64, g.Len())
	isSwept := make([]bool, g.Len())
	var used uint64
	for i := range c.turns {
		t := &c.turns[i]
		isSwept[t.unit] = true
		t.slot = slots[t.unit]
		for _, v := range g.Neighbours(int(t.unit)) {
			if isSwept[v] {
				continue
			}
			if slots[v] == 0 {
				slots[v] = 1 << bits.TrailingZeros64(^used)
				used |= slots[v]
			}
			if slots[v] == 0 {
				return false
			}
			t.alone.reach |= slots[v]
		}
		used &^= t.slot
	}
	return true
}

// pinMark is the mark of every pinned unit: any two are a pair kept apart.
const pinMark = 1

// giveMarks gives each pair a bit, which both its units carry.
func (c *Course) giveMarks(r *rules.Rules) {
	together := marker{given: map[graph.Edge]uint64{}, next: 1}
	apart := marker{given: map[graph.Edge]uint64{}, next: pinMark << 1}
	for i := range c.turns {
		unit := int(c.turns[i].unit)
		if !r.Names(unit) {
			continue
		}
		c.hasMarks = true
		friends, foes := r.Partners(unit)
		if slices.Contains(friends, rules.Elsewhere) || slices.Contains(foes, unit) {
			c.outlook = sweep.Empty
			return
		}
		alone := &c.turns[i].alone
		alone.owed = together.marks(unit, friends)
		alone.barred = apart.marks(unit, foes)
		if r.Pinned(unit) {
			alone.barred |= pinMark
		}
	}
	if together.ranOut || apart.ranOut {
		c.outlook = sweep.TooWide
	}
}

// A marker hands out the bits of a word to pairs.
type marker struct {
	given  map[graph.Edge]uint64
	next   uint64
	ranOut bool
}

// marks returns the bits of a unit's pairs.
func (m *marker) marks(unit int, partners []int) (marks uint64) {
	for _, partner := range partners {
		if partner == unit || partner == rules.Elsewhere {
			continue
		}
		pair := graph.Edge{A: min(unit, partner), B: max(unit, partner)}
		if m.given[pair] == 0 {
			m.ranOut = m.next == 0
			m.given[pair] = m.next
			m.next <<= 1
		}
		marks |= m.given[pair]
	}
	return marks
}
