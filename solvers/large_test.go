package solvers_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// wantWhole fails unless a plan is valid, and leaves no unit over.
func wantWhole(t *testing.T, g graph.View, size int, c solvers.Constraints, plan solvers.Plan) {
	t.Helper()
	leftover := plan.Valid(g, size, c).Leftover(g)
	if len(leftover) > 0 || c.Districts > 0 && plan.Len() != c.Districts {
		t.Fatalf("%d districts leave %v over", plan.Len(), leftover)
	}
}

// without returns a graph in which a unit has lost its borders.
func without(g *graph.Graph, unit int) *graph.Graph {
	var edges []graph.Edge
	for edge := range graph.Edges(g) {
		if edge.A != unit && edge.B != unit {
			edges = append(edges, edge)
		}
	}
	return graph.New(g.Len(), edges)
}

func TestRecombinationBalancesDistrictsTooLargeToList(t *testing.T) {
	g := testgraph.Rectangle(30, 30)
	options := solvers.Options{Constraints: inDistricts(7, unevenWeights(g.Len()), 0.001), Seed: 3}
	result := solve(t, g, 1, options)
	wantWhole(t, g, 1, options.Constraints, result.Plan)
	if result.Verdict != solvers.Partition || !reflect.DeepEqual(result.Solvers, []string{"recombination"}) {
		t.Errorf("%s by %v", result.Verdict, result.Solvers)
	}
	if again := solve(t, g, 1, options); !reflect.DeepEqual(again.Plan.Stars(), result.Plan.Stars()) {
		t.Error("the same seed gave another plan")
	}
	options.Seed++
	if other := solve(t, g, 1, options); reflect.DeepEqual(other.Plan.Stars(), result.Plan.Stars()) {
		t.Error("another seed gave the same plan")
	}
	options.Start = result.Plan
	if kept := solve(t, g, 1, options); !reflect.DeepEqual(kept.Plan.Stars(), result.Plan.Stars()) {
		t.Error("a whole start was changed")
	}
}

func TestRecombinationLeavesAnIslandOver(t *testing.T) {
	g := without(testgraph.Rectangle(20, 20), 0)
	result := solve(t, g, 40, solvers.Options{Constraints: solvers.Constraints{Connected: true, MaxSize: 45}})
	if leftover := result.Plan.Leftover(g); len(leftover) != 1 || result.Verdict != solvers.Impossible {
		t.Errorf("%s, with %v left over", result.Verdict, leftover)
	}
}

func TestRecombinationIsRefusedForStars(t *testing.T) {
	_, err := solvers.Solve(t.Context(), testgraph.Rectangle(3, 3), 3, solvers.Options{Solver: "recombination"})
	if err == nil || !strings.Contains(err.Error(), "only connected districts") {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextKeepsAConnectedStart(t *testing.T) {
	g := testgraph.Rectangle(10, 10)
	options := solvers.Options{Constraints: solvers.Constraints{Connected: true}}
	options.Start = solve(t, g, 20, options).Plan.With([]int{0}, nil)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := solvers.Solve(ctx, g, 20, options)
	if err != nil || result.Plan.Len() < 4 || result.Verdict == solvers.Impossible {
		t.Errorf("%s with %d districts, %v", result.Verdict, result.Plan.Len(), err)
	}
}

func TestGoalsOnLargeDistrictsAreProvedAtTheirBounds(t *testing.T) {
	g := testgraph.Rectangle(20, 20)
	weights := unevenWeights(g.Len())
	for unit, weight := range weights {
		weights[unit] = math.Mod(weight, 50) // small enough that the best balance is soon met
	}
	ranged := solvers.Constraints{Connected: true, MaxSize: 45}
	inFour := solvers.Constraints{Connected: true, MaxSize: g.Len(), Districts: 4}
	ideal := idealOf(weights, 4)
	for _, c := range []struct {
		name        string
		constraints solvers.Constraints
		goal        solvers.Goal
		atMost      float64
	}{
		{"fewest", ranged, solvers.FewestDistricts(), 9},
		{"most", ranged, solvers.MostDistricts(), 400 - 13},
		{"balance", inFour, solvers.Balance(weights, ideal), 1 / ideal},
	} {
		options := solvers.Options{Constraints: c.constraints}
		plan, proved, err := solvers.Optimise(t.Context(), g, 30, solve(t, g, 30, options).Plan, c.goal, options)
		if err != nil || !proved || c.goal.Total(plan) > c.atMost {
			t.Errorf("%s: cost %v, proved %v, %v", c.name, c.goal.Total(plan), proved, err)
		}
		wantWhole(t, g, 30, c.constraints, plan)
	}
}

// movedBetween counts the units that are not with the most of their old district.
func movedBetween(before, after solvers.Plan) (moved int) {
	for _, district := range before.Districts() {
		went := map[*graph.Star]int{}
		most := 0
		for _, unit := range district.Members() {
			went[after.District(unit)]++
			most = max(most, went[after.District(unit)])
		}
		moved += len(district.Members()) - most
	}
	return moved
}

func TestRepairOfLargeDistrictsMovesFewUnits(t *testing.T) {
	g := testgraph.Rectangle(30, 30)
	c := solvers.Constraints{Connected: true, MaxSize: 92, Districts: 10}
	const size, edits = 88, 30
	plan := solve(t, g, size, solvers.Options{Constraints: c}).Plan
	random := rand.New(rand.NewPCG(1, 1))
	moved := 0
	for range edits {
		unit := random.IntN(g.Len())
		cutOff, _, err := solvers.Repair(t.Context(), without(g, unit), size, plan, []int{unit}, c)
		if leftover := cutOff.Valid(without(g, unit), size, c).Leftover(g); err != nil || len(leftover) != 1 {
			t.Fatalf("without unit %d, %v are left over: %v", unit, leftover, err)
		}
		restored, _, err := solvers.Repair(t.Context(), g, size, cutOff, []int{unit}, c)
		if err != nil {
			t.Fatal(err)
		}
		wantWhole(t, g, size, c, restored)
		moved += movedBetween(plan, restored)
	}
	t.Logf("%d edits moved %d units", 2*edits, moved)
	if moved > 6*edits {
		t.Error("too many")
	}
}

func TestRepairKeepsANewPairTogether(t *testing.T) {
	g := testgraph.Rectangle(20, 20)
	c := solvers.Constraints{Connected: true, MaxSize: 55, Districts: 8}
	plan := solve(t, g, 45, solvers.Options{Constraints: c}).Plan
	for edge := range graph.Edges(g) {
		if plan.District(edge.A) == plan.District(edge.B) || edge.A%5 != 0 {
			continue
		}
		c.Together = []graph.Edge{edge}
		repaired, _, err := solvers.Repair(t.Context(), g, 45, plan, []int{edge.A, edge.B}, c)
		if err != nil {
			t.Fatal(err)
		}
		wantWhole(t, g, 45, c, repaired)
	}
}

func TestForcedRecombinationReportsProgressAndClaimsNothing(t *testing.T) {
	// Districts of one odd weight cannot be made of even ones, which no quick proof sees.
	g := testgraph.Rectangle(6, 7)
	weights := slices.Repeat([]float64{2}, g.Len())
	weights[0], weights[1] = 0, 4
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := solvers.Options{Constraints: inDistricts(4, weights, 0), Solver: "recombination"}
	reports := 0
	options.Progress = func(solvers.Result) {
		reports++
		cancel()
	}
	result, err := solvers.Solve(ctx, g, 1, options)
	if err != nil || reports != 1 || result.Verdict != solvers.Undecided {
		t.Errorf("%s after %d reports, %v", result.Verdict, reports, err)
	}
}
