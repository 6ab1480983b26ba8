package regroup

import (
	"math"

	"districts/solvers/internal/cover"
)

// A measure is one way to say how large a district is: by its units, or by its weight.
type measure struct {
	// bound is proved: no partition costs less.
	bound int
	// fullness is each district's measure, as a share of the largest.
	fullness []float64
}

// measureBy bounds a partition's cost by arithmetic. The units' shares of their own
// districts add up to the number of districts, and a unit's share is least in the largest
// district that holds it, and greatest in the smallest. For [Most], no district may measure 0.
func measureBy(p *cover.Problem, aim Aim, of func(unit int32) float64) measure {
	sums := make([]float64, p.Stars())
	largest := math.SmallestNonzeroFloat64
	for star := range sums {
		for _, u := range p.Members(int32(star)) {
			sums[star] += of(u)
		}
		largest = max(largest, sums[star])
	}
	total := 0.0
	for u := range int32(p.Units) {
		high, low := math.SmallestNonzeroFloat64, math.Inf(1)
		for _, star := range p.Holding(u) {
			high = max(high, sums[star])
			low = min(low, sums[star])
		}
		if aim == Fewest {
			total += of(u) / high
		} else {
			total -= of(u) / low
		}
	}
	for star := range sums {
		sums[star] /= largest
	}
	return measure{roundUp(total), sums}
}

// sumSlack is far more than rounding can add to a sum, so that a bound errs only on the safe side.
const sumSlack = 1e-3

// roundUp returns the least whole cost that a bound allows.
func roundUp(bound float64) int { return int(math.Ceil(bound - sumSlack)) }
