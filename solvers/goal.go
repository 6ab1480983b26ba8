package solvers

import (
	"errors"
	"fmt"
	"math"

	"districts/solvers/internal/sweep"
)

// A Goal prices a plan by its districts.
type Goal struct {
	// Cost is at least 0. It is given members in rising order, and must not keep them.
	Cost func(members []int) float64
	// Worst prices a plan by its dearest district, not by their sum.
	Worst bool

	// What the goal is, where that lets a method do more than Cost alone does.
	kind    goalKind
	weights []float64
	ideal   float64
}

type goalKind int

const (
	anyGoal goalKind = iota
	fewestGoal
	mostGoal
	balanceGoal
)

// FewestDistricts is the goal of as few districts as can be.
func FewestDistricts() Goal { return Goal{Cost: func([]int) float64 { return 1 }, kind: fewestGoal} }

// MostDistricts is the goal of as many districts as can be. Its total is the units that are not centers.
func MostDistricts() Goal {
	return Goal{Cost: func(members []int) float64 { return float64(len(members) - 1) }, kind: mostGoal}
}

// Balance is the goal of the least worst deviation from an ideal weight, as a
// share of it. A unit past the end of weights weighs nothing.
func Balance(weights []float64, ideal float64) Goal {
	deviation := func(members []int) float64 {
		if ideal <= 0 {
			return 0
		}
		weight := 0.0
		for _, unit := range members {
			if unit < len(weights) {
				weight += weights[unit]
			}
		}
		return math.Abs((weight - ideal) / ideal)
	}
	return Goal{Cost: deviation, Worst: true, kind: balanceGoal, weights: weights, ideal: ideal}
}

// Total returns the price of a plan, which is what [Optimise] makes least. With no Cost it is 0.
func (g Goal) Total(plan Plan) float64 {
	if g.Cost == nil {
		return 0
	}
	prices := make([]float64, 0, plan.Len())
	for _, star := range plan.Districts() {
		prices = append(prices, g.Cost(star.Members()))
	}
	costs := g.costs(prices)
	return costs.Total(firstStars(len(prices)))
}

// check refuses a goal that cannot price a plan's districts.
func (g Goal) check(plan Plan) error {
	if g.Cost == nil {
		return errors.New("the goal has no Cost")
	}
	for _, star := range plan.Districts() {
		if cost := g.Cost(star.Members()); !(cost >= 0) {
			return fmt.Errorf("the district around unit %d costs %v, and a cost is 0 or more", star.Center, cost)
		}
	}
	return nil
}

// costs is the goal for numbered stars, given the price of each.
func (g Goal) costs(prices []float64) sweep.Costs {
	return sweep.Costs{
		Star:    func(star int32) float64 { return prices[star] },
		Worst:   g.Worst,
		Ceiling: math.Inf(1),
	}
}
