package measure

import (
	"fmt"
	"math"
)

// A Limit is a bound on a plan's measure.
type Limit struct {
	*Measure
	Bound   float64
	AtLeast bool
}

// roundOff is the share by which a value may pass a limit, so that a plan keeps the limit that was taken from it.
const roundOff = 1e-9

// Sign turns the limit's values so that less is nearer to keeping it.
func (l Limit) Sign() float64 {
	if l.AtLeast {
		return -1
	}
	return 1
}

// Excess returns how far a value is past the limit, or 0.
func (l Limit) Excess(value float64) float64 {
	if excess := l.Sign() * (value - l.Bound); !(excess <= roundOff*math.Abs(l.Bound)) {
		return excess
	}
	return 0
}

// String reads "at most 173 cut edges", or "a mean Polsby-Popper of at least 0.3".
func (l Limit) String() string {
	relation := "at most "
	if l.AtLeast {
		relation = "at least "
	}
	if l.Noun != "" {
		return relation + l.Amount(l.Bound)
	}
	return fmt.Sprintf("a %s of %s%s", l.Title, relation, l.Amount(l.Bound))
}

// precision is the whole numbers that a real bound is spread over. Rounding to them is far within roundOff.
const precision = 1 << 44

// Cap restates the limit for a sweep: a partition of some units keeps it if its districts' scores add up to at most so much.
// The measure must not be matched.
func (l Limit) Cap(units []int) (score func(members []int) int, most int) {
	sign, scale := l.Sign(), 1.0
	if l.Noun == "" {
		scale = precision / max(math.Abs(l.Bound), roundOff)
	}
	bound := sign*l.Bound + roundOff*math.Abs(l.Bound)
	whole := func(x float64) int { // a district with no figure counts for nothing
		const huge = 1 << 48 // leaves room to add up
		if math.IsNaN(x) {
			return 0
		}
		return int(min(max(x, -huge), huge))
	}
	part := func(members []int) float64 { return sign * l.Part(l.Tally(members)) }
	switch l.Combination {
	case Worst: // no district may pass an upper limit, and one must reach a lower
		if l.AtLeast {
			return func(members []int) int { return -count(part(members) <= bound) }, -1
		}
		return func(members []int) int { return count(part(members) > bound) }, 0
	case Mean:
		return func(members []int) int { return whole(math.Round(scale * (part(members) - bound))) }, 0
	}
	score = func(members []int) int { return whole(math.Round(scale * part(members))) }
	return score, whole(math.Floor(scale * (bound - sign*l.BaseOf(units))))
}

func count(isTrue bool) int {
	if isTrue {
		return 1
	}
	return 0
}
