package solvers

// The goals on the number of districts are nearly flat: most windows have many
// plans with the same number, and none with a better. So windows also gather what
// there is to spare. Of two plans with one number they prefer that with the
// more uneven districts, until some district is so empty that its neighbours can
// take it in, or so full that it can be split. A little noise keeps the spare room moving.

import (
	"math"
	"math/rand/v2"

	"districts/solvers/internal/rules"
)

// tieNoise is the noise in a window's prices, as a share of the reward for being uneven.
// More roams further among plans of one number, and gathers less.
const tieNoise = 0.05

// sumSlack is more than rounding can add to a sum of shares, so that a bound errs only on the safe side.
const sumSlack = 1e-6

// A numberGoal is [FewestDistricts] or [MostDistricts] on one piece.
type numberGoal struct {
	wantsFewest bool
	// bound is proved: no partition has a better number.
	bound int
	// fullness is each district's, from 0 to 1, by the measure whose limit stands in the goal's way.
	fullness []float64
}

// newNumberGoal returns nil if the goal is of another kind.
func newNumberGoal(piece factor, goal Goal, r *rules.Rules) *numberGoal {
	if goal.kind != fewestGoal && goal.kind != mostGoal || piece.borders == nil {
		return nil
	}
	n := &numberGoal{wantsFewest: goal.kind == fewestGoal}
	n.bound, n.fullness = n.measure(piece, func(int) float64 { return 1 })
	if r == nil || r.Weights == nil || !n.wantsFewest && r.Least <= 0 {
		return n
	}
	bound, fullness := n.measure(piece, r.Weight)
	if n.isBetter(n.bound, bound) {
		n.bound = bound
		n.fullness = fullness
	}
	return n
}

func (n *numberGoal) isBetter(number, other int) bool {
	if n.wantsFewest {
		return number < other
	}
	return number > other
}

// measure bounds the number of districts by one measure of the units. Their shares of their own
// districts add up to that number, and a unit's share is least in the largest district that
// holds it, and greatest in the smallest. For the most districts, none may measure 0.
func (n *numberGoal) measure(piece factor, of func(unit int) float64) (bound int, fullness []float64) {
	sums := make([]float64, piece.Stars())
	largest := math.SmallestNonzeroFloat64
	for star := range sums {
		for _, u := range piece.Members(int32(star)) {
			sums[star] += of(piece.origin[u])
		}
		largest = max(largest, sums[star])
	}
	shares := 0.0
	for u, unit := range piece.origin {
		high, low := math.SmallestNonzeroFloat64, math.Inf(1)
		for _, star := range piece.Holding(int32(u)) {
			high = max(high, sums[star])
			low = min(low, sums[star])
		}
		if n.wantsFewest {
			shares += of(unit) / high
		} else {
			shares += of(unit) / low
		}
	}
	for star := range sums {
		sums[star] /= largest
	}
	slack := sumSlack * (1 + shares)
	if n.wantsFewest {
		return int(math.Ceil(shares - slack)), sums
	}
	return int(math.Floor(shares + slack)), sums
}

// tieBreak returns a price from 0 to 1 for a district, which is less for a plan of uneven ones.
func (n *numberGoal) tieBreak(star int32, random *rand.Rand) float64 {
	full := n.fullness[star]
	return (1-tieNoise)*full*(1-full) + tieNoise*random.Float64()*full
}
