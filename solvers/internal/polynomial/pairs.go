package polynomial

import (
	"districts/solvers/graph"
	"districts/solvers/internal/matching"
	"districts/solvers/internal/work"
)

// pairs solves size 2 on any graph: a plan is a matching.
func pairs(g *graph.Graph) Run {
	return func(meter *work.Meter, _ int) Answer {
		m := matching.Maximum(meter, g)
		answer := Answer{Stars: make([]graph.Star, 0, g.Len()/2), Optimal: m.Maximum, Unplaceable: m.Circuit}
		for v, mate := range m.Mate {
			if v < int(mate) {
				answer.Stars = append(answer.Stars, graph.Star{Center: v, Leaves: []int{int(mate)}})
			}
		}
		return answer
	}
}
