package testgraph

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
)

// Shuffled renames the vertices at random, so that no order leaks.
func Shuffled(g *graph.Graph, random *rand.Rand) *graph.Graph {
	name := random.Perm(g.Len())
	var edges []graph.Edge
	for e := range graph.Edges(g) {
		edges = append(edges, graph.Edge{A: name[e.A], B: name[e.B]})
	}
	return graph.New(g.Len(), edges)
}

// Overlaps returns the graph of n intervals, each made by span.
func Overlaps(n int, span func(v int) (start, end float64)) *graph.Graph {
	spans := make([][2]float64, n)
	for v := range spans {
		spans[v][0], spans[v][1] = span(v)
	}
	slices.SortFunc(spans, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	var ends []int
	for a := range n {
		for b := a + 1; b < n && spans[b][0] <= spans[a][1]; b++ {
			ends = append(ends, a, b)
		}
	}
	return FromPairs(n, ends...)
}

// Ancestry returns the trivially perfect graph of a tree in which parents come first.
func Ancestry(n int, parentOf func(v int) int) *graph.Graph {
	parent := make([]int, n)
	var ends []int
	for v := 1; v < n; v++ {
		parent[v] = parentOf(v)
		for above := v; above != 0; {
			above = parent[above]
			ends = append(ends, v, above)
		}
	}
	return FromPairs(n, ends...)
}

// Classes makes a random member of each solver's class, on at least two vertices.
var Classes = map[string]func(n int, random *rand.Rand) *graph.Graph{
	"matching": Sparse,
	"forest": func(n int, random *rand.Rand) *graph.Graph {
		var ends []int
		for v := 1; v < n; v++ {
			ends = append(ends, v, v-1-random.IntN(min(v, 4)))
		}
		return FromPairs(n, ends...)
	},
	"unit-interval": func(n int, random *rand.Rand) *graph.Graph {
		width := float64(n) / (1.5 + 4*random.Float64())
		return Overlaps(n, func(int) (float64, float64) {
			x := width * random.Float64()
			return x, x + 1
		})
	},
	"interval": func(n int, random *rand.Rand) *graph.Graph {
		mean := 1.5 + 4*random.Float64()
		return Overlaps(n, func(int) (float64, float64) {
			x := float64(n) * random.Float64()
			return x, x + mean*random.ExpFloat64()
		})
	},
	"trivially-perfect": func(n int, random *rand.Rand) *graph.Graph { return Ancestry(n, random.IntN) },
	"cograph": func(n int, random *rand.Rand) *graph.Graph {
		joins := 0.15 + 0.35*random.Float64()
		return Cograph(n, joins, random)
	},
	"bipartite-permutation": func(n int, random *rand.Rand) *graph.Graph {
		at := random.Perm(n)
		reach := 2 + random.IntN(5)
		return Where(n, func(a, b int) bool { return (a+b)%2 == 1 && max(at[a]-at[b], at[b]-at[a]) <= reach })
	},
	"split": func(n int, random *rand.Rand) *graph.Graph {
		clique := 1 + n/4 + random.IntN(1+n/4)
		return Where(n, func(a, b int) bool { return a < clique && (b < clique || random.IntN(clique) < 2) })
	},
	"series-parallel": func(n int, random *rand.Rand) *graph.Graph {
		// Each vertex joins the ends of an edge; then some edges are dropped.
		frame := []graph.Edge{{A: 0, B: 1}}
		for v := 2; v < n; v++ {
			e := frame[random.IntN(len(frame))]
			frame = append(frame, graph.Edge{A: e.A, B: v}, graph.Edge{A: e.B, B: v})
		}
		return graph.New(n, slices.DeleteFunc(frame, func(graph.Edge) bool { return random.IntN(7) == 0 }))
	},
}

// Cograph merges random parts, joining them with the given chance and at the last merge.
func Cograph(n int, joins float64, random *rand.Rand) *graph.Graph {
	parts := make([][]int, n)
	for v := range parts {
		parts[v] = []int{v}
	}
	var ends []int
	for len(parts) > 1 {
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		if len(parts) == 2 || random.Float64() < joins {
			for _, a := range parts[0] {
				for _, b := range parts[1] {
					ends = append(ends, a, b)
				}
			}
		}
		parts = append(parts[2:], slices.Concat(parts[0], parts[1]))
	}
	return FromPairs(n, ends...)
}
