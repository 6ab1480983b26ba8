package centers

import (
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func queens(rows, columns int) *graph.Graph {
	touch := func(a, b int) bool { return max(a-b, b-a) <= 1 }
	return testgraph.Where(rows*columns, func(a, b int) bool {
		return touch(a/columns, b/columns) && touch(a%columns, b%columns)
	})
}

// search runs for so many steps, checks that the stars make a plan, and reports whether that is a partition.
func search(t *testing.T, g *graph.Graph, size, steps int, seed uint64) (found bool) {
	t.Helper()
	near := make([][]int32, g.Len())
	for u := range near {
		for _, v := range g.Neighbours(u) {
			near[u] = append(near[u], int32(v))
		}
	}
	s := New(near, size, nil, seed)
	meter := work.New(t.Context())
	meter.Within(steps, func() { found = s.Run(meter) })
	placed := map[int]bool{}
	stars := s.Stars()
	for _, star := range stars {
		if !graph.IsCenter(g, star.Center, star.Members()) || len(star.Members()) != size {
			t.Fatalf("seed %d: %v is no star of %d", seed, star, size)
		}
		for _, u := range star.Members() {
			placed[u] = true
		}
	}
	if len(placed) != size*len(stars) || found != (len(placed) == g.Len()) {
		t.Fatalf("seed %d: %d stars place %d units, and found is %v", seed, len(stars), len(placed), found)
	}
	return found
}

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	for _, sides := range [][2]int{{3, 4}, {2, 6}, {4, 4}, {3, 5}, {3, 6}, {2, 7}, {2, 8}} {
		g := queens(sides[0], sides[1])
		for size := 2; size <= 9; size++ {
			if g.Len()%size != 0 {
				continue
			}
			want := size*testgraph.Most(g, size) == g.Len()
			if got := search(t, g, size, 2*work.Millisecond, 1); got != want {
				t.Errorf("%v at size %d: found is %v, want %v", sides, size, got, want)
			}
		}
	}
}

func TestFillsQueensAtSizeSeven(t *testing.T) {
	for seed := range uint64(3) {
		if !search(t, queens(20, 21), 7, 2000*work.Millisecond, seed) {
			t.Errorf("seed %d: no partition", seed)
		}
	}
}
