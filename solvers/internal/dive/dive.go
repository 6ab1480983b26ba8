// Package dive looks for a partition by filling a map in order, with hardly any search.
//
// A dive gives the first free unit the star that it likes best, and takes every
// star that this forces. On a lattice, a preference that is the same everywhere soon
// falls into a repeating pattern, which crosses a map of any size in one pass.
// A wrong preference mostly fails within a few rows, so many can be tried for the
// price of setting up a learning search. A dive that fails proves nothing.
//
// The invariant: a star is live while it overlaps no chosen star and has not
// failed under the choices standing, and each free unit counts its live stars.
package dive

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// The dead ends that a dive may meet without getting further than before. More
// mend a flaw at the rim, and make each wrong preference dearer.
const (
	// Hasty suits a first look.
	Hasty = 8
	// Patient suits a map that has withstood one.
	Patient = 200
)

// The steps charged for a member of a star.
const (
	stepsPerKilled = 5  // which dies, and may revive
	stepsPerRanked = 12 // which is weighed by a preference
)

// A choice is a star that was not forced, and where the dive stood before it.
type choice struct {
	star           int32
	next           int // in the order of units
	killed, chosen int // the lengths of those lists
}

// A Diver makes dives into one problem. It ignores any quota.
type Diver struct {
	problem *cover.Problem
	dead    []bool  // by star
	options []int32 // by unit: its live stars, plus placed if it is in a chosen one
	killed  []int32 // the dead stars, in the order of their deaths
	chosen  []int32
	choices []choice
	tight   []int32 // units that have come down to one star
	steps   int     // not yet charged to a meter

	order, rank    []int32 // the units in the order of filling, and each one's place in it
	shape, bestKey []int32 // scratch space for favourite
}

// placed lifts a unit's count of options clear of those that call for action.
const placed = 1 << 30

// New returns a diver into p.
func New(p *cover.Problem) *Diver {
	d := &Diver{
		problem: p,
		dead:    make([]bool, p.Stars()),
		options: make([]int32, p.Units),
		killed:  make([]int32, 0, p.Stars()),
		chosen:  make([]int32, 0, p.Units/p.Size),
		rank:    make([]int32, p.Units),
	}
	for u := range int32(p.Units) {
		d.options[u] = int32(len(p.Holding(u)))
	}
	return d
}

// Along dives with several preferences along an order of all the units, and returns the first partition
// that it finds. The seed's own preference goes first, so that seeds differ where a map leaves room.
func (d *Diver) Along(meter *work.Meter, order []int32, patience int, seed uint64) (plan []int32, found bool) {
	if len(order) < d.problem.Units {
		return nil, false
	}
	d.order = order
	for at, u := range order {
		d.rank[u] = int32(at)
	}
	for _, likes := range []preference{randomOrder(seed), preference(compact).opposite(), nearest, compact, preference(nearest).opposite()} {
		found = d.dive(meter, likes, patience)
		if found {
			return slices.Clone(d.chosen), true
		}
	}
	return nil, false
}

// dive fills the units in order, and reports whether it placed them all.
func (d *Diver) dive(meter *work.Meter, likes preference, patience int) bool {
	d.undo(choice{})
	d.choices = d.choices[:0]
	furthest, deadEnds := 0, 0
	for next := 0; deadEnds <= patience && d.charge(meter); {
		for next < len(d.order) && d.options[d.order[next]] >= placed {
			next++
		}
		if next == len(d.order) {
			return true
		}
		if next > furthest {
			furthest = next
			deadEnds = 0
		}
		star := d.favourite(d.order[next], likes)
		if star == cover.None {
			return false
		}
		d.choices = append(d.choices, choice{star, next, len(d.killed), len(d.chosen)})
		alive := d.choose(star) && d.force()
		for !alive {
			if len(d.choices) == 0 {
				return false
			}
			deadEnds++
			last := d.choices[len(d.choices)-1]
			d.choices = d.choices[:len(d.choices)-1]
			d.undo(last)
			next = last.next
			alive = d.kill(last.star) && d.force()
		}
	}
	return false
}

// choose takes a star, and reports whether every free unit still has one.
func (d *Diver) choose(star int32) bool {
	d.chosen = append(d.chosen, star)
	members := d.problem.Members(star)
	for _, u := range members {
		d.options[u] += placed
	}
	for _, u := range members {
		for _, rival := range d.problem.Holding(u) {
			if !d.dead[rival] && !d.kill(rival) {
				return false
			}
		}
	}
	return true
}

// kill rules a star out, and reports whether every free unit still has one.
func (d *Diver) kill(star int32) bool {
	d.dead[star] = true
	d.killed = append(d.killed, star)
	members := d.problem.Members(star)
	d.steps += stepsPerKilled * len(members)
	alive := true
	for _, u := range members {
		d.options[u]--
		switch d.options[u] {
		case 0:
			alive = false
		case 1:
			d.tight = append(d.tight, u)
		}
	}
	return alive
}

// force gives each tight unit its last star, and reports whether every free unit still has one.
func (d *Diver) force() bool {
	for at := 0; at < len(d.tight); at++ {
		u := d.tight[at]
		if d.options[u] == 1 && !d.choose(d.firstLive(u)) {
			return false
		}
	}
	d.tight = d.tight[:0]
	return true
}

func (d *Diver) firstLive(unit int32) int32 {
	for _, star := range d.problem.Holding(unit) {
		if !d.dead[star] {
			return star
		}
	}
	return cover.None
}

// undo goes back to just before a choice.
func (d *Diver) undo(c choice) {
	for _, star := range d.killed[c.killed:] {
		d.dead[star] = false
		for _, u := range d.problem.Members(star) {
			d.options[u]++
		}
	}
	for _, star := range d.chosen[c.chosen:] {
		for _, u := range d.problem.Members(star) {
			d.options[u] -= placed
		}
	}
	d.killed = d.killed[:c.killed]
	d.chosen = d.chosen[:c.chosen]
	d.tight = d.tight[:0]
}

// charge pays for the steps taken, and reports whether the meter is still running.
func (d *Diver) charge(meter *work.Meter) bool {
	running := meter.Spend(d.steps)
	d.steps = 0
	return running
}
