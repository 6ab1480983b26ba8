package solvers_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// partitionable makes a member of each class around a partition. The dense
// classes start smaller, since their edges grow as n².
var partitionable = []struct {
	solver  string
	size, n int
	make    func(n int, random *rand.Rand) *graph.Graph
}{
	{"forest", 3, 9999, func(n int, random *rand.Rand) *graph.Graph {
		var ends []int
		for v := 0; v < n; v += 3 {
			ends = append(ends, v, v+1, v, v+2, random.IntN(v+1), v+random.IntN(3))
		}
		return testgraph.FromPairs(n, ends...)
	}},
	{"unit-interval", 3, 9999, func(n int, random *rand.Rand) *graph.Graph {
		return testgraph.Overlaps(n, func(v int) (float64, float64) {
			x := 0.3*float64(v) + 0.1*random.Float64()
			return x, x + 1
		})
	}},
	{"interval", 3, 9999, func(n int, random *rand.Rand) *graph.Graph {
		return testgraph.Overlaps(n, func(v int) (float64, float64) {
			if v%3 == 0 {
				return float64(v), float64(v) + 4 + 8*random.Float64()
			}
			x := float64(v-v%3) + 4*random.Float64()
			return x, x + random.Float64()
		})
	}},
	{"trivially-perfect", 3, 9999, func(n int, _ *rand.Rand) *graph.Graph {
		return testgraph.Ancestry(n, func(v int) int {
			if v%3 == 0 {
				return v / 90 * 3
			}
			return v - v%3
		})
	}},
	{"series-parallel", 3, 9999, func(n int, random *rand.Rand) *graph.Graph {
		var ends []int
		for v := range n - 2 {
			ends = append(ends, v+1, v+2, v, v+1+random.IntN(2))
		}
		return testgraph.FromPairs(n, append(ends, 0, 1)...)
	}},
	{"bipartite-permutation", 3, 9996, func(n int, _ *rand.Rand) *graph.Graph {
		var ends []int
		for u := range n / 2 {
			for w := max(0, u-3); w < min(n/2, u+4); w++ {
				ends = append(ends, u, n/2+w)
			}
		}
		return testgraph.FromPairs(n, ends...)
	}},
	{"matching", 2, 100_000, func(n int, _ *rand.Rand) *graph.Graph { return testgraph.Rectangle(n/1000, 1000) }},
	{"split", 3, 300, func(n int, random *rand.Rand) *graph.Graph {
		clique := 2 * n / 5
		return testgraph.Where(n, func(a, b int) bool {
			return a < clique && (b < clique || a == (b-clique)/2 || random.IntN(clique) == 0)
		})
	}},
	{"cograph", 3, 300, func(n int, random *rand.Rand) *graph.Graph { return testgraph.Cograph(n, 0.5, random) }},
}

// BenchmarkClasses runs each solver with its recognition at n and 10n.
func BenchmarkClasses(b *testing.B) {
	for _, c := range partitionable {
		for _, n := range []int{c.n, 10 * c.n} {
			b.Run(fmt.Sprint(c.solver, "/", n), func(b *testing.B) {
				random := testgraph.Seeded(1)
				g := testgraph.Shuffled(c.make(n, random), random)
				for b.Loop() {
					solve(b, g, c.size, solvers.Options{Solver: c.solver, Decide: true})
				}
			})
		}
	}
}
