package local

import (
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// At most ⌈mn/5⌉ cells of a large m×n grid are three steps apart, and so many can be.
// The centers of stars of five are such cells, off the rim.
func TestPopulationFindsTheBestPlanOfCrosses(t *testing.T) {
	meter := work.New(t.Context())
	for seed, sides := range [][2]int{{30, 30}, {25, 44}, {50, 41}} {
		p := cover.List(meter, testgraph.Rectangle(sides[0], sides[1]), 5, nil)
		population := NewPopulation(p, uint64(seed))
		for range 2 * flockSize {
			population.NextGeneration(meter)
		}
		want := ((sides[0]-2)*(sides[1]-2) + 4) / 5
		if best := population.Best(); !isPlan(p, best) || len(best) != want {
			t.Errorf("%v: %d stars, want a plan of %d", sides, len(best), want)
		}
	}
}

func TestPopulationAgreesWithExhaustiveSearch(t *testing.T) {
	meter := work.New(t.Context())
	for seed := range 60 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(14, random)
		size := 2 + random.IntN(3)
		p := cover.List(meter, g, size, nil)
		population := NewPopulation(p, uint64(seed))
		for range 3 * flockSize {
			population.NextGeneration(meter)
		}
		want := testgraph.Most(g, size)
		if best := population.Best(); !isPlan(p, best) || len(best) != want {
			t.Errorf("seed %d: %v, want a plan of %d stars", seed, best, want)
		}
	}
}
