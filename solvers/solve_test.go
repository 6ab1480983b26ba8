package solvers_test

import (
	"context"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func solve(t testing.TB, g graph.View, size int, options solvers.Options) solvers.Result {
	t.Helper()
	result, err := solvers.Solve(t.Context(), g, size, options)
	if err != nil {
		t.Fatalf("size %d, %v: %v", size, edges(g), err)
	}
	return result
}

func edges(g graph.View) []graph.Edge { return slices.Collect(graph.Edges(g)) }

func TestSolveAgreesWithExhaustiveSearch(t *testing.T) {
	for seed := range 1500 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(1+random.IntN(15), random)
		size := 1 + random.IntN(5)
		result := solve(t, g, size, solvers.Options{})
		most := testgraph.Most(g, size)
		rightVerdict := (result.Verdict == solvers.Partition) == (most*size == g.Len())
		if result.Plan.Len() != most || !result.Optimal() || !rightVerdict {
			t.Fatalf("size %d, %v: %s with %d districts, bound %d; want %d",
				size, edges(g), result.Verdict, result.Plan.Len(), result.Bound, most)
		}
	}
}

func TestCrossHasNoPartition(t *testing.T) {
	cross := testgraph.Picture(`
		.#.
		###
		.#.
		.#.`)
	if verdict := solve(t, cross, 3, solvers.Options{}).Verdict; verdict != solvers.Impossible {
		t.Errorf("verdict %s", verdict)
	}
}

func TestStoppedSearchIsUndecided(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	result, err := solvers.Solve(ctx, testgraph.Rectangle(30, 30), 4, solvers.Options{})
	if err != nil || result.Verdict != solvers.Undecided || result.Optimal() {
		t.Errorf("verdict %s, optimal %t, error %v", result.Verdict, result.Optimal(), err)
	}
}

func TestVerifyRefusesWhatIsNoPlan(t *testing.T) {
	path := testgraph.Rectangle(1, 6)
	for fault, stars := range map[string][]graph.Star{
		"too small":    {{Center: 0, Leaves: []int{1}}},
		"not a star":   {{Center: 0, Leaves: []int{1, 2}}},
		"overlap":      {{Center: 1, Leaves: []int{0, 2}}, {Center: 3, Leaves: []int{2, 4}}},
		"repeated":     {{Center: 1, Leaves: []int{0, 0}}},
		"unknown unit": {{Center: 5, Leaves: []int{4, 6}}},
	} {
		if solvers.Verify(path, 3, stars) == nil {
			t.Errorf("%s: accepted", fault)
		}
	}
}
