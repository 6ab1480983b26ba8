package cdcl

import (
	"slices"

	"districts/solvers/internal/work"
)

// To leave fewest units over, wish that every unit is placed. A refusal comes
// with a core: wishes that cannot all hold, so that one at least must fail. They
// are swapped for the weaker wish that at most one of them fails. When such a
// wish is itself in a core, it gives way to "at most two", and so on.
//
// Every plan leaves over at least as many units as there have been cores. A plan
// that grants all the remaining wishes leaves exactly so many, and is the best.

// A smaller core makes a smaller tally and a stronger wish. These limit what is paid for that.
const (
	shrinkBudget     = 3 * work.Millisecond   // for a core
	shrinkBudgetEach = 200 * work.Microsecond // for one of its literals
)

// An allowance lets so many of a core's wishes fail.
type allowance struct {
	tally    *tally
	failures int
}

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
	wishes := s.AllPlaced()
	allowances := map[Literal]allowance{} // what each weaker wish stands for
	var postponed []allowance             // so that disjoint cores, the cheap ones, come first
	leftovers := 0
	for {
		outcome := s.Solve(meter, wishes...)
		switch {
		case outcome == Found && len(postponed) > 0:
			for _, a := range postponed {
				if a.failures < a.tally.inputs {
					wish := s.atMost(a.tally, a.failures)
					wishes = append(wishes, wish)
					allowances[wish] = a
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
		meter.Within(shrinkBudget, func() { core, _ = s.Shrink(meter, found, shrinkBudgetEach) })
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
	untried := slices.Clone(core)
	minimal = true
	for len(untried) > 0 && meter.Running() {
		last := len(untried) - 1
		candidate := untried[last]
		untried = untried[:last]
		outcome := Unknown
		meter.Within(stepsEach, func() { outcome = s.Solve(meter, slices.Concat(shrunk, untried)...) })
		if outcome != Refuted {
			shrunk = append(shrunk, candidate)
			minimal = minimal && outcome == Found
			continue
		}
		// The rest are refuted without it, perhaps by fewer still.
		slices.Sort(s.core)
		spare := func(l Literal) bool {
			_, inCore := slices.BinarySearch(s.core, l)
			return !inCore
		}
		shrunk = slices.DeleteFunc(shrunk, spare)
		untried = slices.DeleteFunc(untried, spare)
	}
	return append(shrunk, untried...), minimal && len(untried) == 0
}
