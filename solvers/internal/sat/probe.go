package sat

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A probe decides one star, and then searches only among the units near it. If
// they cannot all be dealt with, learning makes the star false for good. A probe
// removes nothing by itself, so no plan is ever lost.

// Wider probes cost more than the extra stars that they rule out are worth.
const (
	probeReach     = 25  // units that a probe must place around its star
	probeConflicts = 100 // after which a star has the benefit of the doubt
	probeSpread    = 13  // units to look at again around a star that is ruled out
)

// Prune rules out for good the stars that cannot be completed even among the
// units near them. It starts from the seeds, and spreads only as far as it succeeds,
// which on a rigid map is from a corner to the whole.
func (s *Solver) Prune(meter *work.Meter, seeds []int32) {
	p := s.problem
	walker := cover.NewWalker(p)
	queued := make([]bool, p.Units)
	var queue []int32
	enqueueAround := func(center int32) {
		for _, u := range walker.Ball(center, probeSpread) {
			if !queued[u] {
				queued[u] = true
				queue = append(queue, u)
			}
		}
	}
	for _, u := range seeds {
		enqueueAround(u)
	}
	for len(queue) > 0 && !s.refuted && meter.Spend(probeReach*p.StepsPerUnit()) {
		u := queue[0]
		queue = queue[1:]
		queued[u] = false
		known := len(s.trail)
		near := walker.Ball(u, probeReach)
		for _, star := range p.Holding(u) {
			center := p.Members(star)[0]
			if center == u && s.value[positive(star)] == unset && meter.Running() {
				s.probe(meter, star, near)
			}
		}
		if len(s.trail) > known {
			enqueueAround(u)
		}
		if s.cleanUpDue() {
			s.restart(0)
		}
	}
}

// probe tries to place a star and all the units near it. It leaves no decision standing.
func (s *Solver) probe(meter *work.Meter, star int32, near []int32) {
	limit := s.conflicts + probeConflicts
	for !s.refuted {
		if conflict := s.propagate(); conflict != nil {
			s.resolve(conflict)
			continue
		}
		if s.value[positive(star)] == isFalse || s.conflicts > limit {
			break
		}
		next := star
		if len(s.levels) > 0 {
			next = s.tightest(near)
		}
		if next == nobody {
			break
		}
		s.decide(positive(next))
	}
	s.backtrack(0)
	s.charge(meter)
}

// tightest returns a star for the unplaced unit that has fewest, or nobody.
func (s *Solver) tightest(units []int32) int32 {
	best := int32(nobody)
	for _, u := range units {
		if s.options[u] > 1 && (best == nobody || s.options[u] < s.options[best]) {
			best = u
		}
	}
	s.steps += stepsPerProbedUnit * len(units)
	if best == nobody {
		return nobody
	}
	for _, star := range s.problem.Holding(best) {
		if s.value[positive(star)] == unset {
			return star
		}
	}
	return nobody
}
