package solvers_test

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func sizesOf(solver string) []int {
	switch solver {
	case "matching":
		return []int{2}
	case "interval", "split":
		return []int{3}
	case "bipartite-permutation":
		return []int{3, 4, 5}
	}
	return []int{1, 2, 3, 3, 4, 5}
}

func TestClassSolversAgreeWithExhaustiveSearch(t *testing.T) {
	for name, member := range testgraph.Classes {
		seen := map[solvers.Verdict]int{}
		for seed := range 600 {
			random := testgraph.Seeded(seed)
			sizes := sizesOf(name)
			size := sizes[random.IntN(len(sizes))]
			g := testgraph.Shuffled(member(max(2, size*(1+random.IntN(15/size))), random), random)
			result := solve(t, g, size, solvers.Options{Solver: name, Decide: true})
			most := testgraph.Most(g, size)
			rightVerdict := (result.Verdict == solvers.Partition) == (most*size == g.Len())
			if !rightVerdict || result.Bound < most || !slices.Equal(result.Solvers, []string{name}) {
				t.Fatalf("%s, size %d, %v: %s by %v, bound %d; the best has %d",
					name, size, edges(g), result.Verdict, result.Solvers, result.Bound, most)
			}
			seen[result.Verdict]++
		}
		if seen[solvers.Partition] < 20 || seen[solvers.Impossible] < 20 || seen[solvers.Undecided] > 0 {
			t.Errorf("%s: verdicts %v", name, seen)
		}
	}
}

func TestClassSolversAgreeWithSearchOnLargerGraphs(t *testing.T) {
	for name, member := range testgraph.Classes {
		for seed := range 40 {
			random := testgraph.Seeded(seed)
			size := min(3, slices.Max(sizesOf(name)))
			g := testgraph.Shuffled(member(24, random), random)
			got := solve(t, g, size, solvers.Options{Solver: name, Decide: true}).Verdict
			if want := solve(t, g, size, solvers.Options{Solver: "search", Decide: true}).Verdict; got != want {
				t.Fatalf("%s, %v: %s, but search says %s", name, edges(g), got, want)
			}
		}
	}
}

func TestErrata(t *testing.T) {
	for erratum, c := range map[string]struct {
		solver string
		size   int
		g      *graph.Graph
	}{
		"twins have equal degrees":              {"trivially-perfect", 2, testgraph.Rectangle(1, 2)},
		"a side may hold no center":             {"bipartite-permutation", 3, testgraph.Rectangle(1, 3)},
		"the table's first rows are needed":     {"bipartite-permutation", 3, testgraph.Rectangle(1, 9)},
		"a clique vertex with no other partner": {"split", 3, testgraph.FromPairs(3, 0, 1, 1, 2, 2, 0)},
		"case 3 covers within the left side":    {"cograph", 2, testgraph.FromPairs(4, 0, 1, 0, 2, 0, 3, 1, 2)},
	} {
		verdict := solve(t, c.g, c.size, solvers.Options{Solver: c.solver, Decide: true}).Verdict
		if verdict != solvers.Partition {
			t.Errorf("%s: %s", erratum, verdict)
		}
	}
}

func TestForcedSolverOutsideItsClass(t *testing.T) {
	wheel := testgraph.Where(6, func(a, b int) bool { return b == 5 || b-a == 1 || b-a == 4 })
	for name := range testgraph.Classes {
		_, err := solvers.Solve(t.Context(), wheel, 3, solvers.Options{Solver: name})
		if _, isClass := errors.AsType[*solvers.ClassError](err); err == nil || isClass == (name == "matching") {
			t.Errorf("%s: %v", name, err)
		}
	}
	_, err := solvers.Solve(t.Context(), wheel, 3, solvers.Options{Solver: "interval"})
	refusal, _ := errors.AsType[*solvers.ClassError](err)
	if !slices.Equal(slices.Sorted(slices.Values(refusal.Units)), []int{0, 1, 2, 3, 4}) {
		t.Errorf("the rim should show it: %v", err)
	}
}

func TestLargeMembersAreRecognised(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(testgraph.Classes)) {
		for seed := 0; seed < 150 && name != "matching"; seed++ {
			random := testgraph.Seeded(seed)
			g := testgraph.Shuffled(testgraph.Classes[name](10+random.IntN(70), random), random)
			if !slices.Contains(solvers.Classify(g), name) {
				t.Fatalf("%v is %s", edges(g), name)
			}
		}
	}
}

func TestAdviceClaimsOnlyWhatThePaperGives(t *testing.T) {
	comb := testgraph.Overlaps(12, func(v int) (float64, float64) { return float64(v), float64(v + 1 + 5*(1-v%2)) })
	sun := testgraph.Where(8, func(a, b int) bool { return b < 4 || a < 4 && (b-a == 4 || b-a == 5 || b-a == 1) })
	for _, c := range []struct {
		g    *graph.Graph
		size int
		want string
	}{
		{testgraph.Rectangle(6, 6), 2, "polynomial"},
		{testgraph.Rectangle(6, 6), 3, "NP-hard"},
		{testgraph.Rectangle(6, 6), 4, "unsettled"},
		{comb, 3, "polynomial"}, {comb, 4, "open"}, {sun, 3, "polynomial"}, {sun, 4, "NP-hard"},
	} {
		if advice := solvers.Advise(c.g, c.size); advice.Complexity != c.want {
			t.Errorf("size %d, %v: %v, want %s", c.size, edges(c.g), advice, c.want)
		}
	}
}

func TestLargeShuffledMembersArePartitioned(t *testing.T) {
	for _, c := range partitionable {
		random := testgraph.Seeded(1)
		if c.n < 9000 || c.n > 10_000 {
			continue
		}
		g := testgraph.Shuffled(c.make(c.n, random), random)
		result := solve(t, g, c.size, solvers.Options{Solver: c.solver, Decide: true})
		if result.Verdict != solvers.Partition {
			t.Errorf("%s: %s", c.solver, result.Verdict)
		}
	}
}
