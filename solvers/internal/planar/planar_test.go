package planar_test

import (
	"slices"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/planar"
	"districts/solvers/internal/testgraph"
)

func faces(rotation [][]int) (count int) {
	walked := map[graph.Edge]bool{}
	for v, around := range rotation {
		for _, w := range around {
			e := graph.Edge{A: v, B: w}
			if !walked[e] {
				count++
			}
			for !walked[e] {
				walked[e] = true
				next := rotation[e.B]
				e = graph.Edge{A: e.B, B: next[(slices.Index(next, e.A)+1)%len(next)]}
			}
		}
	}
	return count
}

func TestEmbeddingsObeyEuler(t *testing.T) {
	for seed := range 400 {
		random := testgraph.Seeded(seed)
		// Putting each vertex inside a triangle keeps the graph planar.
		n := 4 + random.IntN(60)
		triangles := [][3]int{{0, 1, 2}}
		ends := []int{0, 1, 1, 2, 2, 0}
		for v := 3; v < n; v++ {
			at := random.IntN(len(triangles))
			old := triangles[at]
			triangles = slices.Delete(triangles, at, at+1)
			for i, corner := range old {
				triangles = append(triangles, [3]int{corner, old[(i+1)%3], v})
				if random.IntN(10) > seed%5 {
					ends = append(ends, corner, v)
				}
			}
		}
		for _, piece := range graph.Components(testgraph.Shuffled(testgraph.FromPairs(n, ends...), random)) {
			rotation, ok := planar.Embed(piece.Graph)
			if !ok || piece.Len()-piece.EdgeCount()+max(1, faces(rotation)) != 2 {
				t.Fatalf("seed %d: planar %t, rotation %v", seed, ok, rotation)
			}
		}
	}
}

func TestDeepGraphsNeedNoRecursion(t *testing.T) {
	if !planar.Is(testgraph.Rectangle(2, 100_000)) {
		t.Error("a ladder is planar")
	}
}
