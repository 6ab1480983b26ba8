package solvers_test

import (
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// orderExists tries every order of the vertices for one in which each three, taken in order, fit.
func orderExists(n int, fits func(a, b, c int) bool, order ...int) bool {
next:
	for c := range n {
		if slices.Contains(order, c) {
			continue
		}
		for j, b := range order {
			for _, a := range order[:j] {
				if !fits(a, b, c) {
					continue next
				}
			}
		}
		if orderExists(n, fits, append(order, c)...) {
			return true
		}
	}
	return len(order) == n
}

// hasMinor tries every way to contract up to so many edges, for a graph that passes a test.
func hasMinor(g *graph.Graph, holds func(*graph.Graph) bool, contractions int) bool {
	return holds(g) || contractions > 0 && slices.ContainsFunc(edges(g), func(gone graph.Edge) bool {
		var ends []int
		for _, e := range edges(g) {
			for _, v := range []int{e.A, e.B} {
				if v == gone.B {
					v = gone.A
				}
				ends = append(ends, v)
			}
		}
		return hasMinor(testgraph.FromPairs(g.Len(), ends...), holds, contractions-1)
	})
}

func joinsAll(g *graph.Graph, left, right testgraph.Set) bool {
	return !slices.ContainsFunc(left.Vertices(), func(v int) bool {
		return right&^testgraph.SetOf(g.Neighbours(v)...)&^(1<<v) != 0
	})
}

func someSet(g *graph.Graph, size int, holds func(testgraph.Set) bool) bool {
	for set := range testgraph.Set(1) << g.Len() {
		if (size < 0 || len(set.Vertices()) == size) && holds(set) {
			return true
		}
	}
	return false
}

func hasClique(size int) func(*graph.Graph) bool {
	return func(g *graph.Graph) bool {
		return someSet(g, size, func(set testgraph.Set) bool { return joinsAll(g, set, set) })
	}
}

func hasKuratowskiGraph(g *graph.Graph) bool {
	return hasClique(5)(g) || someSet(g, 3, func(left testgraph.Set) bool {
		return someSet(g, 3, func(right testgraph.Set) bool { return left&right == 0 && joinsAll(g, left, right) })
	})
}

// byDefinition classifies by forbidden patterns, minors and induced subgraphs.
func byDefinition(g *graph.Graph) map[string]bool {
	n := g.Len()
	e := g.Adjacent
	induces := func(degrees ...int) bool {
		return someSet(g, 4, func(set testgraph.Set) bool {
			piece := graph.Induced(g, set.Vertices())
			found := []int{piece.Degree(0), piece.Degree(1), piece.Degree(2), piece.Degree(3)}
			slices.Sort(found)
			return slices.Equal(found, degrees)
		})
	}
	path := induces(1, 1, 2, 2)
	ring := induces(2, 2, 2, 2)
	pairs := induces(1, 1, 1, 1)
	independent := func(set testgraph.Set) bool { return graph.Induced(g, set.Vertices()).EdgeCount() == 0 }
	all := testgraph.Set(1)<<n - 1
	bipartite := someSet(g, -1, func(set testgraph.Set) bool { return independent(set) && independent(all^set) })
	return map[string]bool{
		"planar":          !hasMinor(g, hasKuratowskiGraph, n-5),
		"series-parallel": !hasMinor(g, hasClique(4), n-4),
		"forest":          orderExists(n, func(a, b, c int) bool { return !e(a, c) || !e(b, c) }),
		"bipartite":       bipartite,
		"bipartite-permutation": bipartite && orderExists(n, func(a, b, c int) bool {
			return e(a, b) != e(b, c) || e(a, c) == e(a, b)
		}),
		"chordal": orderExists(n, func(a, b, c int) bool { return !e(a, c) || !e(b, c) || e(a, b) }),
		"split": someSet(g, -1, func(set testgraph.Set) bool {
			return joinsAll(g, set, set) && independent(all^set)
		}),
		"interval":          orderExists(n, func(a, b, c int) bool { return !e(a, c) || e(a, b) }),
		"unit-interval":     orderExists(n, func(a, b, c int) bool { return !e(a, c) || e(a, b) && e(b, c) }),
		"cograph":           !path,
		"trivially-perfect": !path && !ring,
		"threshold":         !path && !ring && !pairs,
	}
}

func TestRecognisersAgreeWithDefinitions(t *testing.T) {
	for seed := range 400 {
		random := testgraph.Seeded(seed)
		density := 0.2 + 0.6*random.Float64()
		g := testgraph.Where(5+random.IntN(3), func(int, int) bool { return random.Float64() < density })
		classes := solvers.Classify(g)
		for class, want := range byDefinition(g) {
			if slices.Contains(classes, class) != want {
				t.Fatalf("%v: %s should be %t", edges(g), class, want)
			}
		}
	}
}
