package sweep

import "math/bits"

// A unit may come first in thousands of districts, of which few fit any one
// state. A sieve keeps a column of bits for each slot, marking the options that
// need it, and so strikes out a word of 64 options at a time. Options that are
// listed together have much in common, so most words go at a glance, and runs of them too.
type sieve struct {
	width   int
	columns []uint64 // for each word, slot after slot
	words   []batch
	runs    []batch // of wordsPerRun words each
	options int
	left    []int32 // what sift returns
}

// A batch is some options, by the slots that all of them need, and that any does.
type batch struct{ all, some frontier }

// wordsPerRun trades runs to look at against words, in those that are not struck out whole.
const wordsPerRun = 16

// include adds an option to the last of some batches, or starts another with it.
func include(batches []batch, takes frontier, isFirst bool) []batch {
	if isFirst {
		return append(batches, batch{takes, takes})
	}
	last := &batches[len(batches)-1]
	last.all = last.all.within(takes)
	last.some = last.some.with(takes)
	return batches
}

// reset fills the sieve with a unit's options.
func (v *sieve) reset(options []option, width int) {
	v.width = width
	v.options = len(options)
	v.columns = append(v.columns[:0], make([]uint64, (len(options)+63)/64*width)...)
	v.words = v.words[:0]
	v.runs = v.runs[:0]
	for i, o := range options {
		v.words = include(v.words, o.takes, i%64 == 0)
		v.runs = include(v.runs, o.takes, i%(64*wordsPerRun) == 0)
		for rest := o.takes; !rest.isEmpty(); rest = rest.withoutFirst() {
			v.columns[i/64*width+int(rest.first())] |= 1 << (i % 64)
		}
	}
}

// sift returns the options that need none of the taken slots, and the steps that it took.
// The next call reuses the list.
func (v *sieve) sift(taken frontier) (left []int32, steps int) {
	left = v.left[:0]
	for run := range v.runs {
		if v.runs[run].all.meets(taken) {
			continue
		}
		steps += wordsPerRun
		for word := run * wordsPerRun; word < min((run+1)*wordsPerRun, len(v.words)); word++ {
			if v.words[word].all.meets(taken) {
				continue
			}
			fits := ^uint64(0) >> max(0, 64*(word+1)-v.options)
			columns := v.columns[word*v.width:]
			for rest := taken.within(v.words[word].some); !rest.isEmpty() && fits != 0; rest = rest.withoutFirst() {
				fits &^= columns[rest.first()]
				steps++
			}
			for ; fits != 0; fits &= fits - 1 {
				left = append(left, int32(64*word+bits.TrailingZeros64(fits)))
			}
		}
	}
	v.left = left
	return left, steps + len(v.runs)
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
		fitting, sifting := s.sieve.sift(s.quota.taken(state))
		steps += sifting + stepsPerFit*len(fitting)
		for _, i := range fitting {
			s.try(from, &s.options[i], later)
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
