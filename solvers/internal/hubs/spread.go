package hubs

// With a few large districts, the hard part is to choose centers that border every
// unit between them. A tabu search does that alone: it takes a unit that no center
// reaches, and makes the best swap of a center for one that does. The number of
// centers never changes, and pinned ones stay.

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"districts/solvers/internal/work"
)

const (
	// fewDistricts is the most that are spread. Up to it, a center's row of bits is no larger than its borders.
	fewDistricts = 32
	// tenure is the swaps for which a center that has left stays out. More wander further from the best choices.
	tenure = 10
	// wordSteps is charged for each word of a row that is looked at.
	wordSteps = 1
)

// A unitSet has a bit for each unit.
type unitSet []uint64

func (s unitSet) has(unit int) bool { return s[unit/64]>>(unit%64)&1 != 0 }

// shared counts the units that are in both sets.
func (s unitSet) shared(other unitSet) (count int) {
	other = other[:len(s)]
	for i, word := range s {
		count += bits.OnesCount64(word & other[i])
	}
	return count
}

type spreader struct {
	Question
	random     *rand.Rand
	all        unitSet
	candidates []int
	misses     []unitSet // by candidate: the units that it does not reach
	backAt     []int     // by unit: the swap from which it may be a center again
	centers    []int
	pins       int // the first so many centers
	unreached  unitSet
}

// spread returns so many centers of districts of this size, and whether they reach every unit.
func (q Question) spread(meter *work.Meter, count, size int, random *rand.Rand) (centers []int, reachAll bool) {
	s := newSpreader(q, size, random)
	meter.Spend(flowSteps * q.Graph.EdgeCount())
	if s.pins > count || len(s.candidates) < count {
		return nil, false
	}
	s.centers = slices.Clone(s.candidates[:count])
	swapSteps := wordSteps * count * len(s.all) * (len(s.candidates) + count)
	fewest := math.MaxInt
	for swap := 0; ; swap++ {
		left := s.markUnreached(nobody)
		if left < fewest {
			fewest = left
			centers = slices.Clone(s.centers)
		}
		if left == 0 || s.pins == count || !meter.Spend(swapSteps) {
			return centers, left == 0
		}
		s.swapFor(s.anyUnreached(), swap)
	}
}

// newSpreader puts the candidates in random order, the pinned ones first.
func newSpreader(q Question, size int, random *rand.Rand) *spreader {
	units := q.Graph.Len()
	s := &spreader{Question: q, random: random, misses: make([]unitSet, units), backAt: make([]int, units)}
	s.all = make(unitSet, (units+63)/64)
	for unit := range units {
		s.all[unit/64] |= 1 << (unit % 64)
	}
	s.unreached = slices.Clone(s.all)
	for _, v := range random.Perm(units) {
		if q.Graph.Degree(v)+1 < size {
			continue
		}
		s.misses[v] = slices.Clone(s.all)
		s.misses[v][v/64] &^= 1 << (v % 64)
		for _, w := range q.Graph.Neighbours(v) {
			s.misses[v][w/64] &^= 1 << (w % 64)
		}
		if q.Rules.Pinned(v) {
			s.candidates = slices.Insert(s.candidates, 0, v)
			s.pins++
		} else {
			s.candidates = append(s.candidates, v)
		}
	}
	return s
}

// markUnreached finds the units that no center reaches, leaving this one aside, and counts them.
func (s *spreader) markUnreached(aside int) int {
	copy(s.unreached, s.all)
	for _, center := range s.centers {
		if center == aside {
			continue
		}
		for i, word := range s.misses[center] {
			s.unreached[i] &= word
		}
	}
	return s.unreached.shared(s.all)
}

func (s *spreader) anyUnreached() int {
	unit := s.random.IntN(s.Graph.Len())
	for !s.unreached.has(unit) {
		unit = (unit + 1) % s.Graph.Len()
	}
	return unit
}

// swapFor brings in the center of a unit that leaves the fewest others unreached, if any may come in.
func (s *spreader) swapFor(unit, swap int) {
	var out, in int
	fewest := math.MaxInt
	for at := s.pins; at < len(s.centers); at++ {
		s.markUnreached(s.centers[at])
		for _, v := range s.candidates {
			if s.backAt[v] > swap || s.misses[v].has(unit) {
				continue
			}
			if left := s.unreached.shared(s.misses[v]); left < fewest {
				fewest = left
				out, in = at, v
			}
		}
	}
	if fewest < math.MaxInt {
		s.backAt[s.centers[out]] = swap + 1 + s.random.IntN(2*tenure)
		s.centers[out] = in
	}
}
