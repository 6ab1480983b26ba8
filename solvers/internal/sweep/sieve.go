package sweep

import (
	"math/bits"
	"slices"
)

// A unit may come first in thousands of districts, of which few fit any one
// state. A sieve keeps a column of bits for each slot, marking the options that
// need it, and so strikes out 64 options at a time.
type sieve struct {
	words   int      // in a column
	columns []uint64 // slot after slot
	needed  frontier // by any option
	all     unitSet  // every option
	left    unitSet  // what sift returns
}

// reset fills the sieve with a unit's options.
func (v *sieve) reset(options []option, width int) {
	v.words = (len(options) + 63) / 64
	v.columns = append(v.columns[:0], make([]uint64, width*v.words)...)
	v.all = append(v.all[:0], make(unitSet, v.words)...)
	v.left = slices.Grow(v.left[:0], v.words)[:v.words]
	v.needed = frontier{}
	for i, o := range options {
		v.all.add(int32(i))
		v.needed = v.needed.with(o.takes)
		for rest := o.takes; !rest.isEmpty(); rest = rest.withoutFirst() {
			v.column(rest.first()).add(int32(i))
		}
	}
}

func (v *sieve) column(slot int) unitSet { return v.columns[slot*v.words:][:v.words] }

// sift returns the options that need none of the taken slots. The next call reuses the set.
func (v *sieve) sift(taken frontier) unitSet {
	left := v.left
	copy(left, v.all)
	for rest := taken.within(v.needed); !rest.isEmpty(); rest = rest.withoutFirst() {
		for i, word := range v.column(rest.first())[:len(left)] {
			left[i] &^= word
		}
	}
	return left
}

// expandSifted is expand for any form of district, and under a quota.
func (s *sweeper) expandSifted(unit int32, first, end int) (steps int) {
	own := bit(s.slots[unit])
	later := len(s.units) - int(s.place[unit]) - 1
	for from := first; from < end; from++ {
		state := s.before.states[from]
		if state.meets(own) {
			s.moveSifted(from, state.flip(own), &option{star: Taken}, later)
			continue
		}
		taken := s.quota.taken(state)
		steps += s.sieve.words * (1 + taken.count())
		for i, word := range s.sieve.sift(taken) {
			for ; word != 0; word &= word - 1 {
				steps += stepsPerFit
				s.try(from, &s.options[64*i+bits.TrailingZeros64(word)], later)
			}
		}
	}
	return steps
}

// try takes an option whose units are free, unless no plan could follow. So many units come later.
func (s *sweeper) try(from int, o *option, later int) {
	if s.costs != nil && s.costs.add(s.before.costs[from], o.cost) >= s.costs.Ceiling {
		return
	}
	to := s.before.states[from].flip(o.takes)
	taken := s.quota.taken(to)
	if !s.canMeetQuota(s.quota.placed(to)+o.districts(), later-taken.count()) {
		return
	}
	if s.pockets != nil && s.pockets.wallsIn(taken, o) {
		return
	}
	if o.star != Skip {
		to = s.quota.another(to)
	}
	s.moveSifted(from, to, o, later)
}

// moveSifted records a move. After the last unit the number is forgotten, so that there is one final state.
func (s *sweeper) moveSifted(from int, to frontier, o *option, later int) {
	if later == 0 {
		if !s.quota.allows(s.quota.placed(s.before.states[from]) + o.districts()) {
			return
		}
		to = frontier{}
	}
	s.move(from, to, o.star, o.cost)
}

// districts returns how many districts the option places.
func (o *option) districts() int {
	if o.star < 0 {
		return 0
	}
	return 1
}
