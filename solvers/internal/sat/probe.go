package sat

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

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
	p, walker := s.problem, cover.NewWalker(s.problem)
	queued, queue := make([]bool, p.Units), []int32(nil)
	enqueueAround := func(center int32) {
		for _, u := range walker.Ball(center, probeSpread) {
			if !queued[u] {
				queued[u], queue = true, append(queue, u)
			}
		}
	}
	for _, u := range seeds {
		enqueueAround(u)
	}
	for ; len(queue) > 0 && !s.refuted && meter.Spend(probeReach*p.StepsPerUnit()); queue = queue[1:] {
		u, known := queue[0], len(s.trail)
		queued[u] = false
		near := walker.Ball(u, probeReach)
		for _, star := range p.Holding(u) {
			if p.Members(star)[0] == u && s.value[positive(star)] == 0 && meter.Running() {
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
	for limit := s.conflicts + probeConflicts; !s.refuted; {
		if conflict := s.propagate(); conflict != nil {
			s.resolve(conflict)
			continue
		}
		if s.value[positive(star)] < 0 || s.conflicts > limit {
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
	meter.Spend(s.steps)
	s.steps = 0
}

// tightest returns a star for the unplaced unit that has fewest, or nobody.
func (s *Solver) tightest(units []int32) int32 {
	best := int32(nobody)
	for _, u := range units {
		if s.options[u] > 1 && (best == nobody || s.options[u] < s.options[best]) {
			best = u
		}
	}
	if s.steps += 2 * len(units); best != nobody {
		for _, star := range s.problem.Holding(best) {
			if s.value[positive(star)] == 0 {
				return star
			}
		}
	}
	return nobody
}
