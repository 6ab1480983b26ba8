package solvers

import (
	"context"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
)

// optimiseConnected improves a valid plan of connected districts by recombination, until it is proved
// cheapest, the context ends, or it is time for the exact methods to take over, which it reports.
func optimiseConnected(
	ctx context.Context, g graph.View, size int, start Plan, goal Goal, options Options,
) (best Plan, proved, handsOver bool, err error) {
	form := options.Constraints.form(size)
	r := options.Constraints.compile(g)
	aim, weighed := aimOf(g, r, goal)
	target := recombine.Goal{Cost: goal.Cost, Worst: goal.Worst, Aim: aim, Ideal: goal.ideal}
	improver := recombine.NewImprover(g, form, weighed, memberLists(g, start), target, options.Seed)
	improve := func(steps int) {
		for steps > 0 && ctx.Err() == nil && !improver.Settled() {
			steps -= improver.Round(ctx)
		}
	}
	isKnown := options.Solver == recombine.Name
	for steps := firstTrySteps(g); !isKnown && ctx.Err() == nil && !improver.Proved(); steps *= 2 {
		improve(steps)
		if !improver.Proved() {
			handsOver, isKnown = canList(ctx, placed{g, start}, form, r, steps/searchPerListing)
		}
	}
	if !handsOver {
		improve(untilTheEnd)
	}
	districts := districtsOn(g, form, r, start, improver.Plan())
	if err := checkPlan(g, form, r, districts); err != nil {
		return start, false, false, err
	}
	best = NewPlan(districts)
	if best.Placed() < start.Placed() { // a district was lost to rounding
		return start, false, handsOver, nil
	}
	return best, improver.Proved(), handsOver, nil
}

// aimOf returns the method for a goal, and the rules with the weights that it needs.
func aimOf(g graph.View, r *rules.Rules, goal Goal) (recombine.Aim, *rules.Rules) {
	switch {
	case goal.kind == fewestGoal && !goal.Worst:
		return recombine.Fewest, r
	case goal.kind == mostGoal && !goal.Worst:
		return recombine.Most, r
	case goal.kind != balanceGoal || !goal.Worst || goal.ideal <= 0:
		return recombine.AnyCost, r
	}
	weights := make([]float64, g.Len())
	copy(weights, goal.weights)
	var weighed rules.Rules
	if r != nil {
		weighed = *r
	}
	if weighed.Weights == nil {
		weighed.Weights = weights
		weighed.Least, weighed.Most = 0, math.Inf(1)
	}
	// Tightening narrows the limits on weight, so it needs them to be on the goal's weights.
	isNegative := func(weight float64) bool { return weight < 0 }
	if !slices.Equal(weighed.Weights, weights) || slices.ContainsFunc(weights, isNegative) {
		return recombine.AnyCost, r
	}
	return recombine.Balance, &weighed
}
