package solvers

import (
	"cmp"
	"slices"

	"districts/solvers/graph"
)

// Absorb attaches each leftover to a neighbouring district, and returns that
// district for each. Leftovers deep among others join through those nearer.
// Each goes to the district that is smallest so far, and never to one that holds
// a unit it must be kept apart from. A leftover that reaches no district is absent.
func Absorb(g graph.View, plan Plan, c Constraints) map[int]*graph.Star {
	r := c.compile(g)
	hosts := map[int]*graph.Star{}
	taken := map[*graph.Star]int{}
	size := func(star *graph.Star) int { return len(star.Leaves) + taken[star] }
	hostOf := func(unit int) *graph.Star { return cmp.Or(plan.District(unit), hosts[unit]) }
	for queue := plan.Leftover(g); len(queue) > 0; queue = queue[1:] {
		unit := queue[0]
		if hosts[unit] != nil {
			continue
		}
		_, apart := r.Partners(unit)
		var best *graph.Star
		for _, neighbour := range g.Neighbours(unit) {
			star := hostOf(neighbour)
			if star == nil || slices.ContainsFunc(apart, func(other int) bool { return hostOf(other) == star }) {
				continue
			}
			if best == nil || size(star) < size(best) {
				best = star
			}
		}
		if best == nil {
			continue
		}
		hosts[unit] = best
		taken[best]++
		for _, neighbour := range g.Neighbours(unit) {
			if hostOf(neighbour) == nil {
				queue = append(queue, neighbour)
			}
		}
	}
	return hosts
}
