package sat

import (
	"slices"

	"districts/solvers/internal/work"
)

// AllPlaced returns the literal of every unit being placed.
func (s *Solver) AllPlaced() []Literal {
	wishes := make([]Literal, s.problem.Units)
	for u := range wishes {
		wishes[u] = s.Placed(int32(u))
	}
	return wishes
}

// Unit returns the unit of a literal made by Placed.
func (s *Solver) Unit(placed Literal) int32 { return placed.variable() - s.stars }

// Minimise finds the plan that leaves fewest units over, by relaxing one core
// of wishes at a time (OLL; Andres et al., 2012). Each core proves one more
// leftover, which it reports through atLeast.
func (s *Solver) Minimise(meter *work.Meter, atLeast func(leftovers int)) Outcome {
	type allowance struct {
		tally    *tally
		failures int
	}
	wishes, allowances := s.AllPlaced(), map[Literal]allowance{}
	var postponed []allowance // so that disjoint cores, the cheap ones, come first
	for leftovers := 0; ; {
		switch outcome := s.Solve(meter, wishes...); {
		case outcome == Found && len(postponed) > 0:
			for _, a := range postponed {
				if a.failures < a.tally.inputs {
					wish := s.atMost(a.tally, a.failures)
					wishes, allowances[wish] = append(wishes, wish), a
				}
			}
			postponed = nil
			continue
		case outcome != Refuted || len(s.core) == 0:
			return outcome
		}
		leftovers++
		atLeast(leftovers)
		var core []Literal
		found := s.core
		meter.Within(3*work.Millisecond, func() { core, _ = s.Shrink(meter, found, 200*work.Microsecond) })
		if len(core) == 0 {
			return Refuted
		}
		slices.Sort(core)
		wishes = slices.DeleteFunc(wishes, func(wish Literal) bool {
			_, inCore := slices.BinarySearch(core, wish)
			return inCore
		})
		for _, wish := range core {
			if a, ok := allowances[wish]; ok {
				postponed = append(postponed, allowance{a.tally, a.failures + 1})
			}
		}
		postponed = append(postponed, allowance{newTally(core), 1})
	}
}

// Shrink drops literals from a core while the rest still cannot all hold,
// spending at most the given steps on each. It reports whether every literal
// kept is proved to be needed.
func (s *Solver) Shrink(meter *work.Meter, core []Literal, stepsEach int) (shrunk []Literal, minimal bool) {
	untried, minimal := slices.Clone(core), true
	for len(untried) > 0 && meter.Running() {
		last := len(untried) - 1
		candidate, outcome := untried[last], Unknown
		untried = untried[:last]
		meter.Within(stepsEach, func() { outcome = s.Solve(meter, slices.Concat(shrunk, untried)...) })
		if outcome != Refuted {
			shrunk, minimal = append(shrunk, candidate), minimal && outcome == Found
			continue
		}
		slices.Sort(s.core)
		spare := func(l Literal) bool {
			_, inCore := slices.BinarySearch(s.core, l)
			return !inCore
		}
		shrunk, untried = slices.DeleteFunc(shrunk, spare), slices.DeleteFunc(untried, spare)
	}
	return append(shrunk, untried...), minimal && len(untried) == 0
}
