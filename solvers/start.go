package solvers

import (
	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// keepStart undoes the changes to a start plan that gain nothing. Old and new
// districts that overlap form clusters, and each cluster can go either way.
func keepStart(start Plan, stars []graph.Star, r *rules.Rules) (kept []graph.Star) {
	plans, seen := [2]Plan{start, NewPlan(stars)}, map[*graph.Star]bool{}
	for _, plan := range plans {
		for _, first := range plan.Districts() {
			if plans[0].Holds(*first) && plans[1].Holds(*first) {
				if plan.District(first.Center) == start.District(first.Center) {
					kept = append(kept, *first)
				}
				continue
			}
			var cluster [2][]graph.Star
			needed := false
			for units := []int{first.Center}; len(units) > 0; units = units[1:] {
				needed = needed || r.Requires(units[0]) && start.District(units[0]) == nil
				for side, plan := range plans {
					if star := plan.District(units[0]); star != nil && !seen[star] {
						seen[star], cluster[side], units = true, append(cluster[side], *star), append(units, star.Members()...)
					}
				}
			}
			if needed || len(cluster[1]) > len(cluster[0]) {
				cluster[0] = cluster[1]
			}
			kept = append(kept, cluster[0]...)
		}
	}
	return kept
}
