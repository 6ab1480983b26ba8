// Package regions is frontier-based search of the partitions of a graph into connected
// districts, without listing the districts (after Kawahara, Horiyama, Hotta and Minato).
//
// Go through the units in order. Within the swept part, a district is one or more
// connected regions. Each unit joins some of the regions beside it into one, and is
// a rival of the others: they can never be one district. A region that borders
// no later unit is a finished district.
//
// The invariant: a path of moves decides, for each border in the swept part,
// whether it lies inside a district, so each partition is exactly one path. All
// that the future needs of a path is its open regions (the later units that each
// borders, its size and weight, its rivals) and how many districts it has finished.
// That is a state. Their number is exponential in the map's width, however large a district is.
package regions

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// stepsPerTry is charged to the meter for each way to join a unit that is tried.
const stepsPerTry = 200

// moveBytes is the size of a [sweep.Move].
const moveBytes = 12

// betweenLooks is how many tries go by between looks at the meter and the memory.
// More saves looks, and overshoots a limit by more.
const betweenLooks = 1024

// A sweeper takes the states before a unit to the states after it.
type sweeper struct {
	*Course
	meter         *work.Meter
	room          int // bytes, beside those that the arithmetic holds
	before, after layer
	moves         []sweep.Move
	tries         int
	outcome       sweep.Outcome // Reached, unless the sweep has had to give up

	// The move in hand.
	turn     *turn
	from     int32
	old, new state
	key      []byte
}

// Sweep gives every step to an arithmetic without costs, within about so many
// bytes. In place of a star, a move has the set of regions that it joins.
func (c *Course) Sweep(meter *work.Meter, arithmetic sweep.Arithmetic, memory int) sweep.Outcome {
	if c.outlook != sweep.Reached {
		return c.outlook
	}
	s := &sweeper{Course: c, meter: meter, room: memory, outcome: sweep.Reached}
	s.before.reset(1)
	s.before.number(c.encode(nil, &state{}))
	for i := range c.turns {
		s.take(&c.turns[i])
		if s.outcome != sweep.Reached {
			return s.outcome
		}
		if s.after.len() == 0 {
			return sweep.Empty
		}
		s.room = memory - arithmetic.Step(s.moves, s.after.len())
		s.before, s.after = s.after, s.before
	}
	return sweep.Reached
}

// take makes every move of one unit.
func (s *sweeper) take(t *turn) {
	s.turn = t
	s.moves = s.moves[:0]
	s.after.reset(s.before.len())
	for s.from = 0; int(s.from) < s.before.len() && s.outcome == sweep.Reached; s.from++ {
		s.decode(&s.old, s.before.key(s.from))
		s.choose(t.alone, 0, s.old.beside(t))
	}
}

// choose tries the unit's region as it is, having joined some, and then with more of the candidates.
func (s *sweeper) choose(own region, joined, candidates regionSet) {
	s.try(own, joined)
	for candidates != 0 && s.outcome == sweep.Reached {
		i := candidates.first()
		candidates &^= only(i)
		if other := &s.old.open[i]; !own.rivals.has(i) && s.canJoin(&own, other) {
			s.choose(own.with(other), joined|only(i), candidates)
		}
	}
}

func (s *sweeper) try(own region, joined regionSet) {
	s.tries++
	if s.tries%betweenLooks == 0 {
		s.look()
	}
	switch s.advance(&s.new, &s.old, s.turn, own, joined) {
	case alive:
		s.key = s.encode(s.key[:0], &s.new)
		s.moves = append(s.moves, sweep.Move{From: s.from, To: s.after.number(s.key), Star: int32(joined)})
	case unknown:
		s.outcome = sweep.TooWide
	}
}

// look gives up if the meter has stopped or the memory is spent. It allows for the next layer and its moves to double.
func (s *sweeper) look() {
	if !s.meter.Spend(stepsPerTry * betweenLooks) {
		s.outcome = sweep.Stopped
	} else if s.before.bytes()+2*(s.after.bytes()+moveBytes*cap(s.moves)) > s.room {
		s.outcome = sweep.TooWide
	}
}

// Districts returns the partition of a path, given as a [sweep.Diagram] draws it: last move first.
// A district's center is its lowest unit.
func (c *Course) Districts(path []int32) []graph.Star {
	// Replay the moves. Each region is known by its latest unit, and points to the unit that joins it.
	joiner := make([]int32, len(c.turns))
	old, next := &state{}, &state{}
	for i := range c.turns {
		t := &c.turns[i]
		joined := regionSet(path[len(path)-1-i])
		joiner[t.unit] = t.unit
		own := t.alone
		for j := range old.open {
			if joined.has(j) {
				joiner[old.open[j].latest] = t.unit
				own = own.with(&old.open[j])
			}
		}
		c.advance(next, old, t, own, joined)
		old, next = next, old
	}
	for _, t := range slices.Backward(c.turns) {
		joiner[t.unit] = joiner[joiner[t.unit]] // the last unit of its district
	}
	var districts []graph.Star
	number := make([]int, len(joiner)) // of each last unit's district, from 1
	for unit, last := range joiner {
		if number[last] == 0 {
			districts = append(districts, graph.Star{Center: unit})
			number[last] = len(districts)
			continue
		}
		district := &districts[number[last]-1]
		district.Leaves = append(district.Leaves, unit)
	}
	return districts
}
