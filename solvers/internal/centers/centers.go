// Package centers looks for a partition by moving centers about, and lets a matching deal out the leaves.
//
// Where a center can choose its leaves in many ways, a search over listed stars
// spends its time on choices that hardly matter. Here the state is only a set of
// centers, as many as a partition has. Its cost is the units that stay free when
// each center takes all the leaves it has room for. Annealing moves one center a
// step at a time, and mends the matching nearby. It proves nothing.
//
// The invariant: each unit is a center, a leaf of one center beside it, or free,
// and no center has more leaves than a star.
package centers

import (
	"math/rand/v2"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

const (
	// odds: one in so many moves may free one more unit. Lower leaves dead ends sooner, and undoes more good work.
	odds = 150
	// reach is the centers that a move's mending may go through. More judge a move better, and slow it.
	reach = 30
	// stroll is the most borders between a flaw and the center that is moved. More move the rest of the map too.
	stroll = 4
	// surveyGap is the fewest moves between two searches of the whole map for room, which cost many moves each.
	surveyGap = 20
)

// A Search holds a set of centers and their leaves.
type Search struct {
	matching
	random *rand.Rand
	short  int32 // a center that lacked a leaf at the last survey
}

// New returns a search that starts from a partial plan. Near lists each unit's neighbours,
// of which it must have some, and the size must divide the number of units.
func New(near [][]int32, size int, plan []graph.Star, seed uint64) *Search {
	s := &Search{matching: newMatching(near, size), random: rand.New(rand.NewPCG(seed, 0))}
	for _, star := range plan {
		s.give(int32(star.Center), int32(star.Center))
		for _, leaf := range star.Leaves {
			s.give(int32(leaf), int32(star.Center))
		}
	}
	for missing := len(near)/size - len(plan); missing > 0; {
		u := int32(s.random.IntN(len(near)))
		if s.owner[u] != u {
			s.give(u, u)
			missing--
		}
	}
	return s
}

// Run searches until it has a partition or the meter stops, and reports which.
func (s *Search) Run(meter *work.Meter) (found bool) {
	for len(s.free) > 0 && meter.Spend(s.steps) {
		s.steps = 0
		s.survey()
		moves := surveyGap + len(s.queue)/reach
		for move := 0; move < moves && len(s.free) > 0; move++ {
			// The flaws are of two kinds, and cancel when they meet.
			if move%2 == 0 {
				s.moveNear(s.anyOf(s.free))
			} else {
				s.moveNear(s.short)
			}
		}
	}
	return len(s.free) == 0
}

// survey goes on to the next center that lacks a leaf, and looks for room for a free unit however far away.
func (s *Search) survey() {
	for range s.near {
		s.steps++
		s.short = (s.short + 1) % int32(len(s.near))
		if s.owner[s.short] == s.short && s.members[s.short] < s.size {
			break
		}
	}
	s.house(s.anyOf(s.free), len(s.near))
}

func (s *Search) anyOf(units []int32) int32 { return units[s.random.IntN(len(units))] }

// moveNear shifts a center near a unit, and takes that back if it frees too many.
func (s *Search) moveNear(u int32) {
	s.steps += stepsPerMove
	s.log = s.log[:0]
	for range 1 + s.random.IntN(stroll) {
		u = s.anyOf(s.near[u])
	}
	from := s.owner[u]
	if from == nobody {
		return
	}
	to := s.anyOf(s.near[from])
	if s.owner[to] == to || !s.canCenter(to) {
		return
	}
	allowed := len(s.free)
	for s.random.IntN(odds) == 0 {
		allowed++
	}
	s.shift(from, to)
	if len(s.free) > allowed {
		s.undo()
	}
}

func (s *Search) canCenter(u int32) bool { return len(s.near[u]) >= int(s.size)-1 }

// shift moves a center to a unit beside it, and mends the matching nearby.
func (s *Search) shift(from, to int32) {
	robbed := s.owner[to]
	s.give(from, nobody)
	for _, u := range s.near[from] {
		if s.owner[u] == from {
			s.give(u, nobody)
		}
	}
	freed := len(s.log)
	s.give(to, to)
	s.fill(to, 1)
	for _, c := range s.log[:freed] {
		if s.owner[c.unit] == nobody {
			s.house(c.unit, reach)
		}
	}
	s.fill(to, reach)
	if robbed != nobody && robbed != from {
		s.fill(robbed, reach)
	}
}

// Stars returns the stars that have all their leaves.
func (s *Search) Stars() (stars []graph.Star) {
	for center, near := range s.near {
		if s.members[center] < s.size {
			continue
		}
		star := graph.Star{Center: center}
		for _, u := range near {
			if int(s.owner[u]) == center {
				star.Leaves = append(star.Leaves, int(u))
			}
		}
		stars = append(stars, star)
	}
	return stars
}
