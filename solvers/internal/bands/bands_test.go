package bands

import (
	"math/rand/v2"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func TestBandsJoinIntoAPartition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	found := 0
	for seed := range uint64(40) {
		g := testgraph.Rectangle(3*(1+random.IntN(6)), 20+random.IntN(60))
		stars := Partition(t.Context(), g, 3, Shape{Units: 60, Rim: 3, Overlap: 4}, seed)
		if stars == nil {
			continue
		}
		found++
		placed := map[int]bool{}
		for _, star := range stars {
			for _, unit := range star.Members() {
				placed[unit] = true
			}
			if len(star.Leaves) != 2 || !graph.IsCenter(g, star.Center, star.Leaves) {
				t.Fatalf("%v is no star of 3", star)
			}
		}
		if len(placed) != g.Len() || 3*len(stars) != g.Len() {
			t.Fatalf("%d stars place %d of %d units", len(stars), len(placed), g.Len())
		}
	}
	if found < 35 {
		t.Errorf("only %d of 40 boards were partitioned", found)
	}
}

func TestAMapWithNoPartitionGivesNothing(t *testing.T) {
	g := testgraph.Rectangle(4, 100)
	if stars := Partition(t.Context(), g, 3, Shape{Units: 60, Rim: 3, Overlap: 4}, 1); stars != nil {
		t.Errorf("400 units gave %d stars of 3", len(stars))
	}
}
