package recombine

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// Longer rounds spend less on taking stock, and report and try other shares less often.
const (
	firstRound   = 5 * work.Microsecond // for each unit
	longestRound = 100 * work.Millisecond
	roundGrowth  = 8 // a round is longer than the last by one part in so many
)

// roundSteps returns the length of a component's next round.
func (l *component) roundSteps() int {
	return max(firstRound*l.Len(), min(l.spent/roundGrowth, longestRound))
}

// A Search looks for a partition into connected districts, and meanwhile for the plan with the fewest leftovers.
type Search struct {
	districts  int // 0 for any number
	components []*component
	starts     [][][]int // by component
	random     *rand.Rand

	// likely holds an attempt for each component, at the likeliest share of the districts, or nil at a share of none.
	likely []*attempt
	rounds int

	best    [][]int
	worth   worth
	settled bool
}

// NewSearch prepares a search that stays near a start: disjoint sets of units, which need not be valid districts.
func NewSearch(g graph.View, form rules.Form, r *rules.Rules, start [][]int, seed uint64) *Search {
	isTooHeavy := func(unit int) bool { return r.IsOverweight(r.Weight(unit)) }
	units := slices.DeleteFunc(slices.Collect(graph.Vertices(g)), isTooHeavy)
	isTooSmall := func(l *component) bool {
		_, most := l.numbers(l.whole)
		return most == 0
	}
	s := &Search{
		districts:  form.Districts,
		components: slices.DeleteFunc(componentsOf(g, units, form, r, seed), isTooSmall),
		random:     rand.New(rand.NewPCG(seed, math.MaxUint64)),
	}
	s.starts = lower(g.Len(), s.components, start)
	s.likely = make([]*attempt, len(s.components))
	s.likely = s.attempts(0)
	return s
}

// Plan returns the best districts so far. Do not change them.
func (s *Search) Plan() [][]int { return s.best }

// Beats reports whether the plan is better than that of another search of the same question.
func (s *Search) Beats(other *Search) bool { return other.yieldsTo(s.worth, len(s.best)) }

// Settled reports whether more rounds are of no use.
func (s *Search) Settled() bool { return s.settled }

// Round searches a little, and returns the steps that it took.
func (s *Search) Round(ctx context.Context) (steps int) {
	s.rounds++
	attempts := s.likely
	canReshare := s.districts > 0 && len(s.components) > 1
	if canReshare && s.rounds%2 == 0 {
		attempts = s.attempts(shareNoise)
	}
	attempts = slices.DeleteFunc(slices.Clone(attempts), func(a *attempt) bool { return a == nil })
	steps = 1 + len(s.components)*work.Microsecond - spentOn(attempts)
	parallel.Each(len(attempts), func(i int) {
		a := attempts[i]
		a.meter = work.New(ctx)
		a.run(a.roundSteps())
	})
	s.keep(attempts)
	isOpen := func(a *attempt) bool { return !a.settled }
	if !slices.ContainsFunc(attempts, isOpen) {
		s.settled = !canReshare || s.worth.placed == s.units()
	}
	return steps + spentOn(attempts)
}

func spentOn(attempts []*attempt) (steps int) {
	for _, a := range attempts {
		steps += a.spent
	}
	return steps
}

func (s *Search) units() (units int) {
	for _, l := range s.components {
		units += l.Len()
	}
	return units
}

// yieldsTo reports whether a plan of so many districts is worth more, or as much and nearer the number asked for.
func (s *Search) yieldsTo(w worth, districts int) bool {
	return w.beats(s.worth) || w == s.worth && s.districts > 0 && districts > len(s.best)
}

// keep takes the attempts' plan if it is better.
func (s *Search) keep(attempts []*attempt) {
	var w worth
	count := 0
	for _, a := range attempts {
		w = w.plus(a.worth)
		count += len(a.best)
	}
	if !s.yieldsTo(w, count) {
		return
	}
	s.worth = w
	s.best = nil
	for _, a := range attempts {
		s.best = a.lift(s.best, a.best)
	}
}

// attempts returns an attempt for each component that gets any district, reusing the likely ones where they fit.
func (s *Search) attempts(noise float64) []*attempt {
	attempts := slices.Clone(s.likely)
	for i, number := range s.shares(noise) {
		switch {
		case s.districts > 0 && number == 0:
			attempts[i] = nil
		case attempts[i] == nil || attempts[i].number != number:
			attempts[i] = &attempt{component: s.components[i], start: s.starts[i], number: number}
		}
	}
	return attempts
}
