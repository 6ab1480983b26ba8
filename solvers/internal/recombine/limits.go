// Package recombine finds and improves plans of connected districts without
// listing any, by ReCom steps: it merges neighbouring districts, draws a random spanning tree of
// their units, and cuts the tree where the limits hold best (DeFord, Duchin and
// Solomon, "Recombination", 2021). Unlike theirs, its parts may break the limits
// on the way, and the search lowers that fault until none is left.
//
// [Search] looks for a partition, or else a plan with few leftovers. [Improver]
// lowers the cost of a plan. Neither is uniform, and failing proves nothing.
package recombine

import (
	"math"

	"districts/solvers/internal/rules"
)

// A tally sums a set of units.
type tally struct {
	units, pins int
	weight      float64
}

func (t tally) plus(u tally) tally {
	return tally{t.units + u.units, t.pins + u.pins, t.weight + u.weight}
}

func (t tally) minus(u tally) tally {
	return tally{t.units - u.units, t.pins - u.pins, t.weight - u.weight}
}

// A span is the values from least to most.
type span struct{ least, most float64 }

// miss returns how far a sum lies outside what so many districts can hold.
func (s span) miss(sum, districts float64) float64 {
	if short := districts*s.least - sum; short > 0 {
		return short
	}
	if over := sum - districts*s.most; over > 0 {
		return over
	}
	return 0
}

// slack returns the factor by which a mean can change and stay in the span.
func (s span) slack(mean float64) float64 {
	if mean <= 0 {
		return math.Inf(1)
	}
	return min(mean/s.least, s.most/mean)
}

// limits say what one district may hold, and price what misses.
type limits struct {
	size, weight span
	meanWeight   float64 // of a unit, so that faults of weight are counted in units too
	ruleFault    float64 // for each pin too many, and each unit whose pair is broken
}

func newLimits(form rules.Form, r *rules.Rules, total tally) limits {
	l := limits{
		size:       span{float64(form.Least), float64(form.Most)},
		weight:     span{0, math.Inf(1)},
		meanWeight: 1,
	}
	if r != nil && r.Weights != nil {
		l.weight = span{max(0, r.Least), r.Most}
	}
	if total.weight > 0 {
		l.meanWeight = total.weight / float64(total.units)
	}
	return l
}

// fault is 0 if the tally suits so many districts. It grows faster than the
// miss does, so that sharing a miss with a neighbour is a gain.
func (l *limits) fault(t tally, districts int) float64 {
	number := float64(districts)
	fault := l.ruleFault * float64(max(0, t.pins-districts))
	if miss := l.size.miss(float64(t.units), number); miss > 0 {
		fault += strain(miss, number)
	}
	if miss := l.weight.miss(t.weight, number); miss > 0 {
		fault += strain(miss/l.meanWeight, number)
	}
	return fault
}

func strain(miss, districts float64) float64 { return miss + miss*miss/districts }

// roundOff is the share of a sum that may be only an error of rounding.
const roundOff = 1e-9

// numbers returns bounds on how many districts can hold exactly these units.
// If no number can, fewest is above most.
func (l *limits) numbers(t tally) (fewest, most int) {
	units := float64(t.units)
	low := math.Ceil(units / l.size.most)
	high := math.Floor(units / l.size.least)
	if t.weight > 0 {
		low = max(low, math.Ceil(t.weight/l.weight.most*(1-roundOff)))
	}
	if l.weight.least > 0 {
		high = min(high, math.Floor(t.weight/l.weight.least*(1+roundOff)))
	}
	if l.weight.least > l.weight.most {
		high = 0
	}
	return max(t.pins, int(min(low, units+1))), int(high)
}

// spareShare adds one district in so many to the fewest. More leave more room under the upper limits.
const spareShare = 6

// easyNumber returns a number of districts that leaves these units room on both sides.
func (l *limits) easyNumber(t tally) int {
	fewest, most := l.numbers(t)
	return max(1, min(fewest+fewest/spareShare, (fewest+most)/2, most))
}

// load returns a part's share of a whole that is to make so many districts, by the tighter limit.
func (l *limits) load(whole tally, districts int) func(part tally) float64 {
	number := float64(districts)
	if l.weight.slack(whole.weight/number) < l.size.slack(float64(whole.units)/number) {
		return func(part tally) float64 { return part.weight / whole.weight }
	}
	return func(part tally) float64 { return float64(part.units) / float64(whole.units) }
}
