package cdcl

import (
	"cmp"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A probe decides one star, and then searches only among the units near it. If
// they cannot all be dealt with, learning makes the star false for good. A probe
// removes nothing by itself, so no plan is ever lost.

// A narrow probe is cheap, and does most of the work. A wide one gets past the places
// where those stall. Wider still costs more than the extra stars ruled out are worth.
const (
	probeCore      = 5   // the nearest units: every probe places them, and they are probed again after a gain
	narrowReach    = 9   // units that a narrow probe must place around its star
	narrowChoice   = 13  // the nearest units, of which it takes the tightest
	wideReach      = 25  // units that a wide probe must place
	probeConflicts = 100 // after which a star has the benefit of the doubt
)

// A backlog is a queue of units that holds none twice.
type backlog struct {
	units  []int32
	queued []bool
}

func (b *backlog) add(units ...int32) {
	for _, u := range units {
		if !b.queued[u] {
			b.queued[u] = true
			b.units = append(b.units, u)
		}
	}
}

func (b *backlog) next() int32 {
	u := b.units[0]
	b.units = b.units[1:]
	b.queued[u] = false
	return u
}

// Prune rules out for good the stars that cannot be completed even among the
// units near them. It starts from the seeds, and spreads only as far as
// it succeeds, which on a rigid map is from a corner to the whole.
func (s *Solver) Prune(meter *work.Meter, seeds []int32) {
	walker := cover.NewWalker(s.problem)
	narrow := backlog{queued: make([]bool, s.problem.Units)}
	wide := backlog{queued: make([]bool, s.problem.Units)}
	for _, seed := range seeds {
		narrow.add(walker.Ball(seed, narrowChoice)...)
	}
	for !s.refuted && meter.Running() {
		var u int32
		reach := narrowReach
		switch {
		case len(narrow.units) > 0:
			u = narrow.next()
			wide.add(u)
		case len(wide.units) > 0:
			u = wide.next()
			reach = wideReach
		default:
			return
		}
		gained := s.probeAround(meter, walker, u, reach)
		if gained {
			narrow.add(walker.Ball(u, probeCore)...)
		}
		if s.cleanUpDue() {
			s.restart(0)
		}
	}
}

// probeAround probes the open stars of a center, and reports whether anything was settled for good.
func (s *Solver) probeAround(meter *work.Meter, walker *cover.Walker, center int32, reach int) (gained bool) {
	p := s.problem
	known := len(s.trail)
	var near []int32
	s.steps += len(p.Holding(center))
	for _, star := range p.Holding(center) {
		if s.value[positive(star)] != unset || p.Members(star)[0] != center || !meter.Running() {
			continue
		}
		if near == nil {
			near = s.surroundings(walker, center, reach)
		}
		s.probe(meter, star, near)
	}
	return len(s.trail) > known
}

// surroundings returns up to so many units around a center, for its probes to place.
func (s *Solver) surroundings(walker *cover.Walker, center int32, reach int) []int32 {
	near := walker.Ball(center, max(reach, narrowChoice))
	s.steps += len(near) * s.problem.StepsPerUnit()
	if len(near) <= reach {
		return near
	}
	slices.SortStableFunc(near[probeCore:], func(a, b int32) int { return cmp.Compare(s.options[a], s.options[b]) })
	return near[:reach]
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
		if s.options[u] < covered && (best == nobody || s.options[u] < s.options[best]) {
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
