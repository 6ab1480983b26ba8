package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestConnectedOnFindsAMiddle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := 1 + random.IntN(20)
		var edges []Edge
		for range 3 * n / 2 {
			if a, b := random.IntN(n), random.IntN(n); a != b {
				edges = append(edges, Edge{a, b})
			}
		}
		g := New(n, edges)
		district, ok := ConnectedOn(g, random.Perm(n))
		if ok != (len(Components(g)) == 1) {
			t.Fatalf("%v: connected is %t", edges, ok)
		}
		steps := make([]int, n)
		reach := make([]int, n)
		for v := range n {
			searchFrom(g, v, steps)
			reach[v] = slices.Max(steps)
		}
		if ok && reach[district.Center] != slices.Min(reach) {
			t.Fatalf("%v: center %d, of reaches %v", edges, district.Center, reach)
		}
	}
}
