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

// The engine's methods, by the names that users give them.
const (
	Frontier = "frontier"
	Search   = "search"
)

// A Task is a connected graph, and what is known of it.
type Task struct {
	Graph       *graph.Graph
	Stars       []graph.Star
	Bound       int
	Unplaceable []int
	Solvers     []string
}

// Solve improves each task's plan and bound.
func Solve(ctx context.Context, tasks []*Task, size int, seed uint64) {
	for _, t := range tasks {
		stars, bound := solve(ctx, t.Graph, size, seed)
		if len(stars) > len(t.Stars) {
			t.Stars = stars
		}
		t.Bound, t.Solvers = min(t.Bound, bound), append(t.Solvers, Search)
	}
}

// solve returns the best plan found and a proved bound on its districts. Local
// search and exact search take turns, each turn twice as long as the last.
func solve(ctx context.Context, g *graph.Graph, size int, seed uint64) (stars []graph.Star, bound int) {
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
