package bound_test

import (
	"testing"

	"districts/solvers/internal/bound"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// mostDisjoint tries every plan of some sets, given as bits.
func mostDisjoint(sets []uint32, taken uint32) (most int) {
	for i, set := range sets {
		if set&taken == 0 {
			most = max(most, 1+mostDisjoint(sets[i+1:], taken|set))
		}
	}
	return most
}

// Any sets will do for stars, so this covers connected districts and constraints too.
func TestCliquesHoldAndBeatThePlainRelaxation(t *testing.T) {
	meter := work.New(t.Context())
	tighter := 0
	for seed := range 500 {
		random := testgraph.Seeded(seed)
		units := 8 + random.IntN(12)
		size := 2 + random.IntN(4)
		var members []int32
		sets := make([]uint32, 5+random.IntN(20))
		for i := range sets {
			for _, u := range random.Perm(units)[:size] {
				members = append(members, int32(u))
				sets[i] |= 1 << u
			}
		}
		p := cover.New(units, size, members)
		plain, tight := units, units
		bound.Fractional(meter, p, func(placed int) { plain = placed })
		bound.Tighten(meter, p, func(placed int) { tight = placed })
		if most := mostDisjoint(sets, 0); tight < most*size {
			t.Fatalf("seed %d: at most %d units, but a plan places %d", seed, tight, most*size)
		}
		if tight/size < plain/size {
			tighter++
		}
	}
	if tighter < 15 {
		t.Errorf("cliques tightened only %d bounds", tighter)
	}
}
