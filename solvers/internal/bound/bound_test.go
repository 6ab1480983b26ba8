package bound_test

import (
	"testing"

	"districts/solvers/internal/bound"
	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func TestBoundsHoldAndOftenBite(t *testing.T) {
	meter := work.New(t.Context())
	bites := map[string]int{}
	for seed := range 400 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(8+random.IntN(8), random)
		size := 2 + random.IntN(4)
		p := cover.List(meter, g, size, nil)
		most := testgraph.Most(g, size)
		check := func(method string, districts int) bool {
			if districts < most {
				t.Fatalf("seed %d: %s gives %d, but a plan has %d", seed, method, districts, most)
			} else if districts < g.Len()/size {
				bites[method]++
			}
			return true
		}
		bound.Fractional(meter, p, func(placed int) { check("fractional", placed/p.Size) })
		bound.Tighten(meter, p, func(placed int) { check("cliques", placed/p.Size) })
		leftovers := 0
		bound.Cores(meter, p, nil, p.Units, func(bound.Core) bool {
			leftovers++
			return check("cores", (p.Units-leftovers)/size)
		})
		solver := cdcl.New(p)
		solver.Minimise(meter, func(leftovers int) { check("learning", (p.Units-leftovers)/size) })
		if len(solver.Plan()) != most {
			t.Fatalf("seed %d: learning finds %d districts of %d", seed, len(solver.Plan()), most)
		}
	}
	if bites["fractional"] < 50 || bites["cores"] < 50 || bites["cliques"] < 50 {
		t.Errorf("bounds below the trivial one: %v", bites)
	}
}
