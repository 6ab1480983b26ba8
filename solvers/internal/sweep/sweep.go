// Package sweep is a dynamic programme along an order of the units. At each
// unit in turn, the first one not yet placed takes a star. A state is the set of
// later units already taken, so a narrow order has few states. What is carried
// along the states is a parameter, an [Arithmetic].
package sweep

import (
	"math/bits"

	"districts/solvers/internal/work"
)

// What a move does, when it places no star.
const (
	Taken = -1 // the unit is in an earlier star
	Skip  = -2 // the unit is left over
)

// A Move leads from a state before a unit to a state after it.
type Move struct{ From, To, Star int32 }

// An Arithmetic carries a value along the states. There is one state at the
// start, and at most one at the end.
type Arithmetic interface {
	// Costs returns what each star and each unit left over add, and the total at
	// which a state is dropped. Nil means partitions only, all kept.
	Costs() *Costs
	// Step takes one unit's moves, which lead to so many states, and returns the
	// bytes that it now holds. The next step reuses the slice.
	Step(moves []Move, states int) (bytes int)
}

// An Outcome is how a sweep ended.
type Outcome int

// The outcomes.
const (
	Stopped Outcome = iota // by the meter
	TooWide                // for the memory
	Empty                  // there is no plan
	Reached
)

// A frontier has a bit for each unit that is in play.
type frontier struct{ low, high uint64 }

const maxWidth = 128

func bit(slot uint8) frontier { return frontier{1 << slot, 1 << (slot - 64)} }

func (f frontier) meets(g frontier) bool    { return f.low&g.low|f.high&g.high != 0 }
func (f frontier) flip(g frontier) frontier { return frontier{f.low ^ g.low, f.high ^ g.high} }

// A layer is the states after some unit, numbered in order of discovery.
type layer struct {
	states []frontier
	costs  []float64 // the least of each, when there are Costs
	table  []int32   // open addressing; a state's number plus one
}

func (l *layer) reset(expected int) {
	l.states, l.costs = l.states[:0], l.costs[:0]
	l.resize(4 << bits.Len(uint(expected)))
}

func (l *layer) resize(size int) {
	if size > cap(l.table) {
		l.table = make([]int32, size)
	} else {
		l.table = l.table[:size]
		clear(l.table)
	}
	for number, state := range l.states {
		*l.slot(state) = int32(number + 1)
	}
}

func (l *layer) slot(state frontier) *int32 {
	high, low := bits.Mul64(state.low^bits.RotateLeft64(state.high*0xd6e8feb86659fd93, 32), 0x9e3779b97f4a7c15)
	for at := high ^ low>>24; ; at++ {
		if slot := &l.table[at&uint64(len(l.table)-1)]; *slot == 0 || l.states[*slot-1] == state {
			return slot
		}
	}
}

func (l *layer) number(state frontier) int32 {
	slot := l.slot(state)
	if *slot != 0 {
		return *slot - 1
	}
	l.states = append(l.states, state)
	if *slot = int32(len(l.states)); 2*len(l.states) > len(l.table) {
		l.resize(2 * len(l.table))
	}
	return int32(len(l.states) - 1)
}

func (l *layer) bytes() int { return 16*cap(l.states) + 8*cap(l.costs) + 4*cap(l.table) }

// An option is one thing to do with a free unit: the later units that it takes.
type option struct {
	takes frontier
	star  int32
	cost  float64
}

type sweeper struct {
	*Order
	costs         *Costs
	before, after layer
	moves         []Move
	options       []option
}

// Sweep runs the programme within about so many bytes.
func (o *Order) Sweep(meter *work.Meter, arithmetic Arithmetic, memory int) Outcome {
	if o.width > maxWidth {
		return TooWide
	}
	s := sweeper{Order: o, costs: arithmetic.Costs(), before: layer{states: []frontier{{}}, costs: []float64{0}}}
	held := 0
	for _, unit := range o.units {
		s.listOptions(unit)
		s.moves = s.moves[:0]
		s.after.reset(len(s.before.states))
		batch := 1 + 4096/(1+len(s.options))
		for first := 0; first < len(s.before.states); first += batch {
			count := len(s.moves)
			s.expand(bit(o.slots[unit]), first, min(first+batch, len(s.before.states)))
			if !meter.Spend(50 + 25*(len(s.moves)-count) + min(batch, len(s.before.states))*len(s.options)) {
				return Stopped
			}
			// The arithmetic's next step may need as much again for each state.
			if held+held/8+s.before.bytes()+s.after.bytes()+2*12*cap(s.moves) > memory {
				return TooWide
			}
		}
		if len(s.after.states) == 0 {
			return Empty
		}
		held = arithmetic.Step(s.moves, len(s.after.states))
		s.before, s.after = s.after, s.before
	}
	return Reached
}

func (s *sweeper) listOptions(unit int32) {
	s.options = s.options[:0]
next:
	for _, star := range s.problem.Holding(unit) {
		o := option{star: star}
		for _, v := range s.problem.Members(star) {
			if s.place[v] < s.place[unit] {
				continue next
			} else if v != unit {
				o.takes = o.takes.flip(bit(s.slots[v]))
			}
		}
		if s.costs != nil {
			o.cost = s.costs.Star(star)
		}
		s.options = append(s.options, o)
	}
	if s.costs != nil && s.costs.Leftover != nil {
		s.options = append(s.options, option{star: Skip, cost: s.costs.Leftover(unit)})
	}
}

func (s *sweeper) expand(own frontier, first, end int) {
	for from := first; from < end; from++ {
		state := s.before.states[from]
		if state.meets(own) {
			s.move(from, state.flip(own), Taken, 0)
			continue
		}
		for i := range s.options {
			if o := &s.options[i]; !state.meets(o.takes) {
				s.move(from, state.flip(o.takes), o.star, o.cost)
			}
		}
	}
}

// move records a move. With costs it records only those that are cheapest so
// far, so the last move into a state is its best.
func (s *sweeper) move(from int, to frontier, star int32, cost float64) {
	if s.costs == nil {
		s.moves = append(s.moves, Move{int32(from), s.after.number(to), star})
		return
	}
	if cost = s.costs.add(s.before.costs[from], cost); cost >= s.costs.Ceiling {
		return
	}
	number := s.after.number(to)
	if int(number) == len(s.after.costs) {
		s.after.costs = append(s.after.costs, cost)
	} else if cost >= s.after.costs[number] {
		return
	}
	s.after.costs[number], s.moves = cost, append(s.moves, Move{int32(from), number, star})
}
