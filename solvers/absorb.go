package solvers

import (
	"cmp"
	"slices"

	"districts/solvers/graph"
)

// Absorb attaches each leftover to a neighbouring district, and returns that
// district for each. Leftovers deep among others join through those nearer.
// Each goes to the district that is smallest so far, and never to one that holds
// a unit it must be kept apart from, or that it would make too heavy. A leftover
// that reaches no such district is absent, as all are if there are too few weights.
func Absorb(g graph.View, plan Plan, c Constraints) map[int]*graph.Star {
	r := c.compile(g)
	hosts := map[int]*graph.Star{}
	if c.lacksWeights(g) {
		return hosts
	}
	weights := map[*graph.Star]float64{}
	weightOf := func(star *graph.Star) float64 {
		if _, known := weights[star]; !known && c.Weights != nil {
			for _, unit := range star.Members() {
				weights[star] += r.Weight(unit)
			}
		}
		return weights[star]
	}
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
			if r.IsOverweight(weightOf(star) + r.Weight(unit)) {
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
		weights[best] += r.Weight(unit)
		for _, neighbour := range g.Neighbours(unit) {
			if hostOf(neighbour) == nil {
				queue = append(queue, neighbour)
			}
		}
	}
	return hosts
}
