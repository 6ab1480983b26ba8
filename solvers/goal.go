package solvers

import (
	"math"

	"districts/solvers/internal/sweep"
)

// A Goal prices a plan by its districts.
type Goal struct {
	// Cost is at least 0. It is given members in rising order, and must not keep them.
	Cost func(members []int) float64
	// Worst prices a plan by its dearest district, not by their sum.
	Worst bool
}

// Total returns the price of a plan, which is what [Optimise] makes least.
func (g Goal) Total(plan Plan) float64 {
	prices := make([]float64, 0, plan.Len())
	for _, star := range plan.Districts() {
		prices = append(prices, g.Cost(star.Members()))
	}
	costs := g.costs(prices)
	return costs.Total(firstStars(len(prices)))
}

// costs is the goal for numbered stars, given the price of each.
func (g Goal) costs(prices []float64) sweep.Costs {
	return sweep.Costs{
		Star:    func(star int32) float64 { return prices[star] },
		Worst:   g.Worst,
		Ceiling: math.Inf(1),
	}
}
