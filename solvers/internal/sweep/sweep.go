// Package sweep is frontier-based search: a dynamic programme along an order of the units. Its
// kept moves are a decision diagram of all partitions, much like a ZDD.
//
// Go through the units in order. Each is either in an earlier star already, or
// must now take a star made of itself and later units. So all that the future
// needs to know of a partial plan is which later units it has taken. That set
// is a state, and partial plans with the same state are merged.
//
// The invariant: after each unit, the paths of moves from the start to a state
// are the ways to deal with all units so far while taking just that state's
// later units. Only units near the swept part can be taken, so a narrow order
// has few states; [Arrange] looks for one.
//
// What is carried along the moves is a parameter, an [Arithmetic]: a least
// cost, a count, or a diagram to draw from.
package sweep

import (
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

// batchTries is about how many options are tried between looks at the meter and
// the memory. More saves looks, and overshoots a limit by more.
const batchTries = 4096

// The steps charged to the meter, in proportion to the time that each thing takes.
const (
	stepsPerBatch = 50
	stepsPerMove  = 25
	stepsPerFit   = 40 // for an option that a sieve lets by
)

// Sizes, for keeping within the memory.
const (
	wordBytes     = 8
	indexBytes    = 4
	sliceBytes    = 3 * wordBytes
	frontierBytes = 2 * wordBytes
	choiceBytes   = 2 * indexBytes
	moveBytes     = 3 * indexBytes
)

// growthShare keeps one part in so many of an arithmetic's bytes free for it to
// grow into. Fewer parts is safer, and gives up on maps that would have fitted.
const growthShare = 8

// An option is one thing to do with a free unit: the later units that it takes.
type option struct {
	takes   frontier
	star    int32
	cost    float64
	borders frontier // the later units beside it, when pockets are looked for
}

// A sweeper takes the states before a unit to the states after it.
type sweeper struct {
	*Order
	costs         *Costs
	quota         Quota
	sifts         bool     // whether options go through the sieve
	pockets       *pockets // nil unless they are looked for
	flooder       flooder
	sieve         sieve
	before, after layer
	moves         []Move   // from before to after
	options       []option // of the unit in hand
}

// Sweep runs the programme within about so many bytes.
func (o *Order) Sweep(meter *work.Meter, arithmetic Arithmetic, quota Quota, memory int) Outcome {
	if o.width+quota.bits() > maxWidth {
		return TooWide
	}
	s := sweeper{Order: o, costs: arithmetic.Costs(), quota: quota, sifts: quota.isSet || !isPlain(o.problem)}
	if !s.canMeetQuota(0, len(o.units)) {
		return Empty
	}
	s.pockets = s.newPockets()
	s.flooder.Order = o
	s.before = layer{states: []frontier{{}}, costs: []float64{0}} // nothing is taken yet
	held := 0                                                     // bytes, by the arithmetic
	for _, unit := range o.units {
		s.listOptions(unit)
		s.moves = s.moves[:0]
		states := len(s.before.states)
		s.after.reset(states)
		batch := min(states, 1+batchTries/(1+len(s.options)))
		for first := 0; first < states; first += batch {
			known := len(s.moves)
			tried := batch * len(s.options)
			if s.sifts {
				tried = s.expandSifted(unit, first, min(first+batch, states))
			} else {
				s.expand(bit(o.slots[unit]), first, min(first+batch, states))
			}
			made := len(s.moves) - known
			if !meter.Spend(stepsPerBatch + stepsPerMove*made + tried) {
				return Stopped
			}
			if held+held/growthShare+s.bytes() > memory {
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

// bytes counts the moves twice, since the arithmetic's next step may need as much again.
func (s *sweeper) bytes() int {
	return s.before.bytes() + s.after.bytes() + 2*moveBytes*cap(s.moves)
}

// listOptions finds the stars in which this unit comes first, and adds leaving
// it over if that is allowed.
func (s *sweeper) listOptions(unit int32) {
	s.options = s.options[:0]
	floods := s.pockets != nil && len(s.before.states) >= worthFlooding
nextStar:
	for _, star := range s.problem.Holding(unit) {
		o := option{star: star}
		for _, v := range s.problem.Members(star) {
			if s.place[v] < s.place[unit] {
				continue nextStar
			}
			if v != unit {
				o.takes = o.takes.flip(bit(s.slots[v]))
			}
		}
		if floods && s.flooder.isDoomed(star) {
			continue
		}
		if s.costs != nil {
			o.cost = s.costs.Star(star)
		}
		s.options = append(s.options, o)
	}
	if s.allowsLeftovers() {
		s.options = append(s.options, option{star: Skip, cost: s.costs.Leftover(unit)})
	}
	if s.pockets != nil {
		s.pockets.advance(s.Order, unit, s.options)
	}
	if s.sifts {
		s.sieve.reset(s.options, s.width)
	}
}

func (s *sweeper) allowsLeftovers() bool { return s.costs != nil && s.costs.Leftover != nil }

// expand makes every move out of a run of states. If the unit's own bit is set,
// the unit is taken and only gives up its slot. If not, it tries each option
// whose units are all free.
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
	cost = s.costs.add(s.before.costs[from], cost)
	if cost >= s.costs.Ceiling {
		return
	}
	number := s.after.number(to)
	if int(number) == len(s.after.costs) {
		s.after.costs = append(s.after.costs, cost)
	} else if cost >= s.after.costs[number] {
		return
	}
	s.after.costs[number] = cost
	s.moves = append(s.moves, Move{int32(from), number, star})
}
