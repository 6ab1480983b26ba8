package solvers_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// hubGraph draws a graph in which most borders end at one of a few units.
func hubGraph(random *rand.Rand) *graph.Graph {
	n := 4 + random.IntN(8)
	hubs := 1 + random.IntN(3)
	var borders []graph.Edge
	for v := hubs; v < n; v++ {
		for range 1 + random.IntN(2) {
			borders = append(borders, graph.Edge{A: v, B: random.IntN(hubs)})
		}
	}
	for range random.IntN(3) {
		borders = append(borders, graph.Edge{A: random.IntN(n), B: random.IntN(n)})
	}
	return testgraph.Shuffled(graph.New(n, borders), random)
}

// somePlan draws disjoint districts.
func somePlan(g *graph.Graph, allowed []testgraph.Set, random *rand.Rand) solvers.Plan {
	var stars []graph.Star
	var used testgraph.Set
	for _, at := range random.Perm(len(allowed))[:random.IntN(1+len(allowed))] {
		if allowed[at]&used == 0 {
			star, _ := graph.StarOn(g, allowed[at].Vertices())
			stars = append(stars, star)
			used |= allowed[at]
		}
	}
	return solvers.NewPlan(stars)
}

func TestStarFactorAgreesWithExhaustiveSearch(t *testing.T) {
	random := testgraph.Seeded(3)
	seen := map[solvers.Cause]int{}
	for round := range 4000 {
		g := hubGraph(random)
		if round%4 == 0 {
			g, _ = randomForm(random)
		}
		q := testgraph.Question{Least: 2, Most: 3 + random.IntN(3)/2}
		allowed, _ := q.Allowed(g)
		start := somePlan(g, allowed, random)
		result := solve(t, g, 2, solvers.Options{Constraints: constraintsOf(q), Start: start, Seed: uint64(round)})
		fewest := q.FewestLeftovers(g.Len(), allowed, 0)
		isRight := result.LeastLeftover == fewest && result.Optimal() &&
			(result.Verdict == solvers.Partition) == (fewest == 0) && (result.Reason == nil) == (fewest == 0)
		wasPlaced := func(unit int) bool { return start.District(unit) != nil }
		if !isRight || slices.ContainsFunc(result.Plan.Leftover(g), wasPlaced) || result.Solvers[0] != "star-factor" {
			t.Fatalf("2 to %d on %v from %v: %+v, want %d left over", q.Most, edges(g), start.Stars(), result, fewest)
		}
		if result.Reason == nil {
			continue
		}
		seen[result.Reason.Cause]++
		if !isTrueCrowd(g, q, allowed, result.Reason) {
			t.Fatalf("2 to %d on %v: false reason %+v", q.Most, edges(g), result.Reason)
		}
	}
	if len(seen) != 3 {
		t.Errorf("only these causes came up: %v", seen)
	}
}

// isTrueCrowd checks that the units border what the cause says, cannot all be placed, and are each needed.
func isTrueCrowd(g *graph.Graph, q testgraph.Question, allowed []testgraph.Set, reason *solvers.Reason) bool {
	units := testgraph.SetOf(reason.Units...)
	var around testgraph.Set
	for _, unit := range reason.Units {
		around |= testgraph.SetOf(g.Neighbours(unit)...)
		if q.FewestLeftovers(g.Len(), allowed, units^testgraph.SetOf(unit)) < 0 {
			return false
		}
	}
	bordersAsSaid := map[solvers.Cause]bool{
		solvers.Island:   around == 0,
		solvers.DeadEnds: around.Len() == 1,
		solvers.Crowded:  around.Len() > 1 && around == testgraph.SetOf(reason.Hubs...),
	}
	return bordersAsSaid[reason.Cause] && q.FewestLeftovers(g.Len(), allowed, units) < 0
}

func TestStarFactorMovesOneDistrictForOneLeftover(t *testing.T) {
	g := testgraph.Rectangle(9, 9)
	options := solvers.Options{Constraints: solvers.Constraints{MaxSize: 3}}
	options.Start = solve(t, graph.Layer(g).Switch(false, 40), 2, options).Plan
	result := solve(t, g, 2, options)
	moved := slices.DeleteFunc(options.Start.Stars(), result.Plan.Holds)
	if result.Verdict != solvers.Partition || len(moved) != 1 {
		t.Errorf("%s, after moving %v", result.Verdict, moved)
	}
}

func TestStoppedStarFactorProvesNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	options := solvers.Options{Constraints: solvers.Constraints{MaxSize: 3}}
	result, err := solvers.Solve(ctx, testgraph.Rectangle(300, 300), 2, options)
	if err != nil || result.Verdict != solvers.Undecided || result.LeastLeftover != 0 {
		t.Errorf("verdict %s, bound %d, error %v", result.Verdict, result.LeastLeftover, err)
	}
}

func TestForcedSolversRefuseOtherForms(t *testing.T) {
	for _, c := range []struct {
		solver string
		size   int
		rules  solvers.Constraints
	}{
		{"star-factor", 2, solvers.Constraints{}},
		{"star-factor", 3, solvers.Constraints{MaxSize: 4}},
		{"star-factor", 2, solvers.Constraints{MaxSize: 4, Connected: true}},
		{"star-factor", 2, solvers.Constraints{MaxSize: 4, Districts: 2}},
		{"star-factor", 2, solvers.Constraints{MaxSize: 4, Centers: []int{1}}},
		{"forest", 2, solvers.Constraints{MaxSize: 3}},
		{"forest", 3, solvers.Constraints{Connected: true}},
		{"matching", 2, solvers.Constraints{Districts: 3}},
	} {
		options := solvers.Options{Solver: c.solver, Constraints: c.rules}
		_, err := solvers.Solve(t.Context(), testgraph.Rectangle(1, 6), c.size, options)
		if err == nil || !strings.Contains(err.Error(), "the "+c.solver+" solver takes") {
			t.Errorf("%+v: error %v", c, err)
		}
	}
}

func BenchmarkStarFactorOnAMillionCells(b *testing.B) {
	random := testgraph.Seeded(1)
	for name, g := range map[string]*graph.Graph{
		"full":   testgraph.Rectangle(1000, 1000),
		"ragged": testgraph.Shape(1200, 1200, func(_, _ int) bool { return random.IntN(10) < 7 }),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if !solve(b, g, 2, solvers.Options{Constraints: solvers.Constraints{MaxSize: 3}}).Optimal() {
					b.Fatal("the plan is not proved best")
				}
			}
		})
	}
}

func TestAdviceNamesStarFactorOnlyWhereItRuns(t *testing.T) {
	path := testgraph.Rectangle(1, 6)
	for _, c := range []solvers.Constraints{{MaxSize: 3}, {MaxSize: 3, Districts: 3}, {Connected: true}} {
		advice := solvers.AdviseWith(path, 2, c)
		runs := slices.Contains(solve(t, path, 2, solvers.Options{Constraints: c}).Solvers, "star-factor")
		if (advice.Complexity == "polynomial") != runs || (len(advice.Solvers) == 1) != runs {
			t.Errorf("%+v: %+v", c, advice)
		}
	}
}
