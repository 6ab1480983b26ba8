package dive

import (
	"slices"
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func wantPartition(t *testing.T, p *cover.Problem, plan []int32) {
	t.Helper()
	if p.Placed(plan) != p.Units || slices.Contains(p.Owners(plan), cover.None) {
		t.Fatalf("%v is not a partition", plan)
	}
}

// With patience enough, a dive is an exhaustive search.
func TestEndlessPatienceFindsEveryPartitionThatExists(t *testing.T) {
	const endless = 1 << 30
	meter := work.New(t.Context())
	partitions := 0
	for seed := range 300 {
		size := 2 + seed%3
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(12, random)
		p := cover.List(meter, g, size, nil)
		var order []int32
		for _, u := range random.Perm(p.Units) {
			order = append(order, int32(u))
		}
		plan, found := New(p).Along(meter, order, endless, uint64(seed))
		if want := size*testgraph.Most(g, size) == g.Len(); found != want {
			t.Fatalf("seed %d: found is %v, want %v", seed, found, want)
		}
		if found {
			wantPartition(t, p, plan)
			partitions++
		}
	}
	if partitions < 20 {
		t.Errorf("only %d maps had a partition", partitions)
	}
}

func TestRigidRectanglesAreFilledInHaste(t *testing.T) {
	meter := work.New(t.Context())
	for _, sides := range [][2]int{{52, 36}, {20, 120}, {100, 104}} {
		p := cover.List(meter, testgraph.Rectangle(sides[0], sides[1]), 4, nil)
		plan, _ := New(p).Along(meter, cover.NewWalker(p).Ball(0, p.Units), Hasty, 1)
		wantPartition(t, p, plan)
	}
}
