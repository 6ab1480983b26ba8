package solvers

// Where sizes differ, most edits need no search: a star that loses a leaf goes
// on without it, and a free unit joins a center beside it that has room.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// regrow puts back what is left of the broken stars, and adds the free seeds to
// stars beside them. It returns the centers of the stars that it made, once each.
func regrow(
	g graph.View, form rules.Form, r *rules.Rules, plan Plan, broken []graph.Star, seeds []int,
) (regrown Plan, centers []int) {
	try := func(star graph.Star) {
		isNew := plan.District(star.Center) == nil
		isFull := form.Districts > 0 && plan.Len() >= form.Districts
		if isNew && isFull || !stands(g, form, r, star) {
			return
		}
		plan = plan.With([]int{star.Center}, []graph.Star{star})
		centers = append(centers, star.Center)
	}
	for _, star := range broken {
		if !g.Has(star.Center) {
			continue
		}
		isLost := func(leaf int) bool { return !slices.Contains(g.Neighbours(star.Center), leaf) }
		try(graph.Star{Center: star.Center, Leaves: slices.DeleteFunc(slices.Clone(star.Leaves), isLost)})
	}
	for _, unit := range seeds {
		for _, center := range g.Neighbours(unit) {
			star := plan.District(center)
			if plan.District(unit) == nil && star != nil && star.Center == center {
				try(graph.Star{Center: center, Leaves: append(slices.Clip(star.Leaves), unit)})
			}
		}
	}
	slices.Sort(centers)
	return plan, slices.Compact(centers)
}
