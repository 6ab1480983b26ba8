package solvers

import (
	"errors"
	"fmt"
	"math"

	"districts/solvers/internal/engine"
	"districts/solvers/internal/recombine"
)

// A Goal prices a plan by its districts.
type Goal struct {
	// Cost is at least 0. It is given members in rising order, and must not keep them.
	Cost func(members []int) float64
	// Worst prices a plan by its dearest district, not by their sum.
	Worst bool

	// What the goal is, where that lets a method do more than Cost alone does.
	aim     recombine.Aim
	weights []float64
	ideal   float64
}

// FewestDistricts is the goal of as few districts as can be.
func FewestDistricts() Goal {
	return Goal{Cost: func([]int) float64 { return 1 }, aim: recombine.Fewest}
}

// MostDistricts is the goal of as many districts as can be. Its total is the units that are not centers.
func MostDistricts() Goal {
	return Goal{Cost: func(members []int) float64 { return float64(len(members) - 1) }, aim: recombine.Most}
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
	return Goal{Cost: deviation, Worst: true, aim: recombine.Balance, weights: weights, ideal: ideal}
}

// Total returns the price of a plan, which is what [Optimise] makes least. With no Cost it is 0.
func (g Goal) Total(plan Plan) float64 {
	if g.Cost == nil {
		return 0
	}
	return g.compile().Total(plan.Stars())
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

// compile drops the aim of a goal whose Worst has been changed, which that aim no longer describes.
func (g Goal) compile() engine.Goal {
	goal := engine.Goal{Cost: g.Cost, Worst: g.Worst, Aim: g.aim, Weights: g.weights, Ideal: g.ideal}
	if isBalance := g.aim == recombine.Balance; g.Worst != isBalance || isBalance && g.ideal <= 0 {
		goal.Aim = recombine.AnyCost
	}
	return goal
}
