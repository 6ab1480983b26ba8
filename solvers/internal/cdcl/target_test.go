package cdcl

import (
	"slices"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// wantVerdict asks for a partition in each way that the engine does, and checks any that is found.
func wantVerdict(t *testing.T, g *graph.Graph, size int, exists bool) {
	t.Helper()
	meter := work.New(t.Context())
	p := cover.List(meter, g, size, nil)
	outwards := cover.NewWalker(p).Ball(0, p.Units)
	ways := map[string]func(*Solver){
		"marching": func(s *Solver) { s.Follow(outwards, true) },
		"free":     func(s *Solver) { s.Follow(nil, false) },
		"pruned": func(s *Solver) {
			s.Prune(meter, []int32{0})
			s.Follow(outwards, true)
		},
	}
	for name, prepare := range ways {
		s := New(p)
		for _, placed := range s.AllPlaced() {
			s.Add(placed)
		}
		prepare(s)
		found := s.Solve(meter) == Found
		if found != exists {
			t.Fatalf("%d units, %s: found is %v, want %v", p.Units, name, found, exists)
		}
		if found && (p.Placed(s.Plan()) != p.Units || slices.Contains(p.Owners(s.Plan()), cover.None)) {
			t.Fatalf("%d units, %s: the plan is no partition", p.Units, name)
		}
	}
}

func TestPartitionSearchesAgreeWithExhaustiveSearch(t *testing.T) {
	for seed := range 300 {
		size := 2 + seed%3
		g := testgraph.Sparse(12, testgraph.Seeded(seed))
		wantVerdict(t, g, size, size*testgraph.Most(g, size) == g.Len())
	}
}

// These maps are large enough for short jumps and both moods. A rectangle
// has a partition at size 4 just when 4 divides both its sides (Walkup, 1965).
func TestPartitionSearchesAgreeWithWalkup(t *testing.T) {
	for _, rows := range []int{12, 18, 24} {
		for _, columns := range []int{14, 22, 28} {
			wantVerdict(t, testgraph.Rectangle(rows, columns), 4, rows%4 == 0 && columns%4 == 0)
		}
	}
}

func TestPartitionSearchesFindPlantedPlans(t *testing.T) {
	for seed := range 6 {
		size := 3 + seed%2
		wantVerdict(t, testgraph.Planted(50, size, testgraph.Seeded(seed)), size, true)
	}
}
