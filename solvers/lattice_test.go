package solvers_test

import (
	"reflect"
	"testing"

	"districts/solvers"
	"districts/solvers/internal/testgraph"
)

func TestLatticesWithManyStarsArePartitioned(t *testing.T) {
	const side = 28
	touch := func(a, b int) bool { return max(a-b, b-a) <= 1 }
	queens := testgraph.Where(side*side, func(a, b int) bool { return touch(a/side, b/side) && touch(a%side, b%side) })
	wantPartition(t, queens, 7, solvers.Options{})
}

func TestLargeLatticesKeepPinnedCenters(t *testing.T) {
	const side = 48
	pins := solvers.Constraints{Centers: []int{side, side - 2}}
	wantPartition(t, testgraph.Rectangle(side, side), 3, solvers.Options{Constraints: pins})
}

func TestSeedsDifferOnLargeLooseLattices(t *testing.T) {
	g := testgraph.Rectangle(60, 60)
	first := wantPartition(t, g, 3, solvers.Options{Seed: 1})
	for seed := uint64(2); seed <= 4; seed++ {
		if !reflect.DeepEqual(first, wantPartition(t, g, 3, solvers.Options{Seed: seed})) {
			return
		}
	}
	t.Error("four seeds give one plan")
}
