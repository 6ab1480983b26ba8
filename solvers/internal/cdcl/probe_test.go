package cdcl

import (
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// A solver that never prunes is asked for a partition with each pruned star in it.
func TestPruningLosesNoPartition(t *testing.T) {
	meter := work.New(t.Context())
	pruned := 0
	for seed := range 60 {
		size := 3 + seed%2
		g := testgraph.Planted(3*size-1, size, testgraph.Seeded(seed))
		if seed < 4 {
			size = 4
			g = testgraph.Rectangle(8, 8+4*seed)
		}
		p := cover.List(meter, g, size, nil)
		pruner, judge := New(p), New(p)
		for _, placed := range pruner.AllPlaced() {
			pruner.Add(placed)
			judge.Add(placed)
		}
		pruner.Prune(meter, cover.NewWalker(p).Ball(0, p.Units))
		for star := range pruner.stars {
			if pruner.value[positive(star)] >= 0 {
				continue
			}
			pruned++
			if judge.Solve(meter, positive(star)) != Refuted {
				t.Fatalf("seed %d: a partition has the pruned star %v", seed, p.Members(star))
			}
		}
		if pruner.Solve(meter) != Found {
			t.Fatalf("seed %d: no partition is left", seed)
		}
	}
	if pruned < 1000 {
		t.Errorf("only %d stars were pruned", pruned)
	}
}
