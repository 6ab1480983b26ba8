package local

import (
	"math/bits"
	"math/rand/v2"

	"districts/solvers/internal/cover"
)

// stream is the second half of the generator's seed. Any fixed value would do.
const stream = 0x9e3779b97f4a7c15

// A state is a plan being changed, and the best that it has been. The two differ
// only at the changed units, so keeping a new best costs what moved, not the whole map.
type state struct {
	*cover.Problem
	random    rand.PCG
	owner     []int32
	free      []int32 // units in no star of the plan, in any order
	slot      []int32 // where a free unit is in free
	districts int
	owed      int // required units that are free

	best      []int32 // as owner
	bestScore int     // -1 until a plan has placed every required unit
	changed   []int32 // units whose owner may differ from best
	isChanged []bool
	blender   *blender // once needed
}

func newState(p *cover.Problem, plan []int32, seed uint64) state {
	s := state{
		Problem:   p,
		random:    *rand.NewPCG(seed, stream),
		owner:     p.Owners(plan),
		slot:      make([]int32, p.Units),
		districts: len(plan),
		best:      p.Owners(plan),
		bestScore: -1,
		isChanged: make([]bool, p.Units),
	}
	for u, star := range s.owner {
		if star == cover.None {
			s.release(int32(u))
		}
	}
	s.keepIfBest()
	return s
}

// below returns a random number from 0 to n-1, by a product, which is quicker than a remainder.
func (s *state) below(n int) int {
	high, _ := bits.Mul64(s.random.Uint64(), uint64(n))
	return int(high)
}

func (s *state) release(u int32) {
	s.owner[u] = cover.None
	s.slot[u] = int32(len(s.free))
	s.free = append(s.free, u)
	if s.Requires(u) {
		s.owed++
	}
	s.touch(u)
}

func (s *state) swapFree(i, j int) {
	s.free[i], s.free[j] = s.free[j], s.free[i]
	s.slot[s.free[i]] = int32(i)
	s.slot[s.free[j]] = int32(j)
}

func (s *state) touch(u int32) {
	if !s.isChanged[u] {
		s.isChanged[u] = true
		s.changed = append(s.changed, u)
	}
}

func (s *state) remove(star int32) {
	for _, u := range s.Members(star) {
		s.release(u)
	}
	s.districts--
}

// add places a star whose members are all free.
func (s *state) add(star int32) {
	for _, u := range s.Members(star) {
		// The last free unit takes u's slot.
		last := s.free[len(s.free)-1]
		slot := s.slot[u]
		s.free[slot] = last
		s.slot[last] = slot
		s.free = s.free[:len(s.free)-1]
		s.owner[u] = star
		if s.Requires(u) {
			s.owed--
		}
		s.touch(u)
	}
	s.districts++
}

func (s *state) placed() int { return s.Units - len(s.free) }

func (s *state) keepIfBest() {
	score := s.Form().Score(s.Units, s.placed(), s.districts)
	if score <= s.bestScore || s.owed > 0 {
		return
	}
	for _, u := range s.changed {
		s.best[u] = s.owner[u]
		s.isChanged[u] = false
	}
	s.changed = s.changed[:0]
	s.bestScore = score
}

// BestScore returns the score of the best plan, or -1 if none has placed every required unit.
func (s *state) BestScore() int { return s.bestScore }

// Best returns the best plan.
func (s *state) Best() []int32 { return s.Plan(s.best) }

// Free returns how many units are free just now.
func (s *state) Free() int { return len(s.free) }
