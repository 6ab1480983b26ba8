package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/rules"
)

// keepStart undoes the changes to a start plan that gain nothing. Old and new
// districts that overlap form clusters, and each cluster can go either way.
func keepStart(start Plan, stars []graph.Star, form rules.Form, r *rules.Rules) (kept []graph.Star) {
	found := NewPlan(stars)
	seen := map[*graph.Star]bool{}
	for _, plan := range []Plan{start, found} {
		for _, star := range plan.Districts() {
			if start.Holds(*star) && found.Holds(*star) {
				if star == start.District(star.Center) { // once, not for each plan
					kept = append(kept, *star)
				}
				continue
			}
			c := clusterAround(star.Center, start, found, seen)
			placesRequired := slices.ContainsFunc(c.units, func(unit int) bool {
				return r.Requires(unit) && start.District(unit) == nil
			})
			placesMore := engine.Placed(c.after) > engine.Placed(c.before)
			movesNumber := form.Districts > 0 && len(c.after) != len(c.before)
			if placesRequired || placesMore || movesNumber {
				kept = append(kept, c.after...)
			} else {
				kept = append(kept, c.before...)
			}
		}
	}
	return kept
}

// A cluster is districts of two plans that overlap, directly or through each other.
type cluster struct {
	before, after []graph.Star
	units         []int // with repeats
}

// clusterAround collects the districts linked to a unit that are not yet seen, and marks them.
func clusterAround(unit int, before, after Plan, seen map[*graph.Star]bool) cluster {
	c := cluster{units: []int{unit}}
	take := func(stars []graph.Star, star *graph.Star) []graph.Star {
		if star == nil || seen[star] {
			return stars
		}
		seen[star] = true
		c.units = append(c.units, star.Members()...)
		return append(stars, *star)
	}
	for next := 0; next < len(c.units); next++ {
		c.before = take(c.before, before.District(c.units[next]))
		c.after = take(c.after, after.District(c.units[next]))
	}
	return c
}
