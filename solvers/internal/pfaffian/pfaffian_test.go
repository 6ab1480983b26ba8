package pfaffian

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/planar"
	"districts/solvers/internal/testgraph"
)

func TestCountsAgreeWithListingEveryMatching(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	withMatchings := 0
	for range 2000 {
		n := 1 + random.IntN(12)
		var edges []graph.Edge
		for v := 1; v < n; v++ {
			edges = append(edges, graph.Edge{A: v, B: random.IntN(v)})
			for range random.IntN(3) {
				edges = append(edges, graph.Edge{A: v, B: random.IntN(v)})
			}
		}
		g := graph.New(n, edges)
		count, ok := Count(t.Context(), g)
		if ok != planar.Is(g) {
			t.Fatalf("%v: counted is %t", edges, ok)
		}
		want := len(testgraph.Partitions(n, testgraph.Stars(g, 2)))
		if ok && count.Int64() != int64(want) {
			t.Fatalf("%v: counted %v, want %d", edges, count, want)
		}
		if ok && want > 1 {
			withMatchings++
		}
	}
	if withMatchings < 200 {
		t.Errorf("only %d graphs had several matchings", withMatchings)
	}
}

func board(side int) *graph.Graph {
	var edges []graph.Edge
	for v := range side * side {
		if v%side > 0 {
			edges = append(edges, graph.Edge{A: v, B: v - 1})
		}
		if v >= side {
			edges = append(edges, graph.Edge{A: v, B: v - side})
		}
	}
	return graph.New(side*side, edges)
}

// The counts are OEIS A004003. That of 16×16 needs several primes.
func TestDominoTilings(t *testing.T) {
	for side, want := range map[int]string{8: "12988816", 16: "2444888770250892795802079170816"} {
		if count, _ := Count(t.Context(), board(side)); count.String() != want {
			t.Errorf("%d×%[1]d has %v tilings, want %s", side, count, want)
		}
	}
}

func BenchmarkDominoes(b *testing.B) {
	for _, side := range []int{40, 100} {
		b.Run(fmt.Sprint(side), func(b *testing.B) {
			g := board(side)
			for b.Loop() {
				Count(b.Context(), g)
			}
		})
	}
}
