// Package engine finds the best plan of any graph, and proves it where time allows.
package engine

import (
	"context"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// Solve returns the best plan found and a proved bound on its districts. Local
// search and exact search take turns, each turn twice as long as the last.
func Solve(ctx context.Context, g *graph.Graph, size int, seed uint64) (stars []graph.Star, bound int) {
	meter, p := work.New(ctx), cover.List(g, size)
	bound = g.Len() / size
	if p == nil {
		return nil, bound
	}
	search := local.NewWeighting(p, local.Greedy(meter, p, nil), seed)
	for steps := work.Millisecond; search.Districts() < bound && meter.Running(); steps *= 2 {
		meter.Within(steps, func() { search.Run(meter, bound) })
		exact, outcome := sat.New(p), sat.Unknown
		meter.Within(steps, func() {
			outcome = exact.Minimise(meter, func(leftovers int) { bound = min(bound, (p.Units-leftovers)/size) })
		})
		if outcome == sat.Found {
			return p.Districts(exact.Plan()), len(exact.Plan())
		}
	}
	return p.Districts(search.Best()), bound
}
