package solvers_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/crillab/gophersat/solver"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func TestEachMethodAloneProvesTheBestPlan(t *testing.T) {
	for seed := range 500 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(6+random.IntN(11), random)
		size := 1 + random.IntN(5)
		most := testgraph.Most(g, size)
		for _, method := range []string{"frontier", "search"} {
			result := solve(t, g, size, solvers.Options{Solver: method})
			byAnother := slices.ContainsFunc(result.Solvers, func(name string) bool { return name != method })
			if result.Plan.Len() != most || !result.Optimal() || byAnother {
				t.Fatalf("%s, size %d, %v: %d districts, bound %d, by %v; want %d",
					method, size, edges(g), result.Plan.Len(), result.Bound, result.Solvers, most)
			}
		}
	}
}

func TestReasonsAreTrueAndTight(t *testing.T) {
	seen := map[solvers.Cause]int{}
	for seed := range 2000 {
		random := testgraph.Seeded(seed)
		size := 2 + random.IntN(3)
		g := testgraph.Sparse(size*(2+random.IntN(14/size-1)), random)
		reason := solve(t, g, size, solvers.Options{}).Reason
		if reason == nil {
			continue
		}
		seen[reason.Cause]++
		stars := testgraph.Stars(g, size)
		units := testgraph.SetOf(reason.Units...)
		if testgraph.MostPlacing(g.Len(), stars, units) >= 0 || !reason.Minimal && reason.Cause != solvers.Indivisible {
			t.Fatalf("size %d, %v: %+v is false or not shrunk", size, edges(g), reason)
		}
		for _, unit := range reason.Units {
			if reason.Minimal && testgraph.MostPlacing(g.Len(), stars, units&^(1<<unit)) < 0 {
				t.Fatalf("size %d, %v: %+v does not need %d", size, edges(g), reason, unit)
			}
		}
	}
	if len(seen) < 5 {
		t.Errorf("causes seen: %v", seen)
	}
}

func solveConstrained(t *testing.T, g *graph.Graph, size int, c solvers.Constraints) {
	t.Helper()
	stars, required := testgraph.Allowed(g, size, c.Together, c.Apart, c.Centers)
	result := solve(t, g, size, solvers.Options{Constraints: c})
	most := testgraph.MostPlacing(g.Len(), stars, required)
	switch leftover := testgraph.SetOf(result.Plan.Leftover(g)...); {
	case most < 0 && (result.Reason == nil || result.Reason.Cause != solvers.Contradiction):
		t.Fatalf("size %d, %v, %+v: the contradiction is not named: %+v", size, edges(g), c, result.Reason)
	case most >= 0 && (result.Plan.Len() != most || !result.Optimal() || leftover&required != 0):
		t.Fatalf("size %d, %v, %+v: %v, bound %d; want %d", size, edges(g), c, result.Plan.Stars(), result.Bound, most)
	case result.Reason != nil && testgraph.MostPlacing(g.Len(), stars, testgraph.SetOf(result.Reason.Units...)) >= 0 &&
		testgraph.MostPlacing(g.Len(), stars, testgraph.SetOf(result.Reason.Units...)|required) >= 0:
		t.Fatalf("size %d, %v, %+v: %+v is false", size, edges(g), c, result.Reason)
	}
}

func randomConstraints(n int, random *rand.Rand) (c solvers.Constraints) {
	for range 1 + random.IntN(3) {
		units := random.Perm(n)
		switch pair := (graph.Edge{A: units[0], B: units[1]}); random.IntN(3) {
		case 0:
			c.Together = append(c.Together, pair)
		case 1:
			c.Apart = append(c.Apart, pair)
		default:
			c.Centers = append(c.Centers, pair.A)
		}
	}
	return c
}

func TestConstraintsAgreeWithExhaustiveSearch(t *testing.T) {
	for seed := range 1500 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(4+random.IntN(10), random)
		solveConstrained(t, g, 1+random.IntN(4), randomConstraints(g.Len(), random))
	}
}

// satisfiable asks an independent SAT solver for a partition of a graph with no triangle.
func satisfiable(g *graph.Graph, size int) bool {
	holding := make([][]int, g.Len())
	variables := 0
	for center := range g.Len() {
		for chosen := range testgraph.Set(1) << g.Degree(center) {
			if picks := chosen.Vertices(); len(picks) == size-1 {
				variables++
				holding[center] = append(holding[center], variables)
				for _, pick := range picks {
					leaf := g.Neighbours(center)[pick]
					holding[leaf] = append(holding[leaf], variables)
				}
			}
		}
	}
	clauses := slices.Clone(holding)
	for _, options := range holding {
		for i, a := range options {
			for _, b := range options[:i] {
				clauses = append(clauses, []int{-a, -b})
			}
		}
	}
	return solver.New(solver.ParseSlice(clauses)).Solve() == solver.Sat
}

func TestGridVerdictsAgreeWithGophersat(t *testing.T) {
	seen := map[solvers.Verdict]int{}
	for seed := range 120 {
		random := testgraph.Seeded(seed)
		size := 3 + seed%2
		side := 16
		cells := testgraph.PlantedCells(side, size, random)
		// Moving a few cells keeps the count, and may or may not keep the partition.
		flipped := map[int]bool{}
		for _, at := range random.Perm(side * side) {
			if len(flipped) < 2*(seed%5) && cells(at/side, at%side) == (len(flipped)%2 == 0) {
				flipped[at] = true
			}
		}
		g := testgraph.Shape(side, side, func(row, column int) bool {
			return cells(row, column) != flipped[row*side+column]
		})
		result := solve(t, g, size, solvers.Options{Decide: true})
		seen[result.Verdict]++
		if result.Reason != nil && result.Reason.Cause == solvers.Indivisible {
			continue // plain, and beyond a SAT solver
		}
		if satisfiable(g, size) != (result.Verdict == solvers.Partition) {
			t.Fatalf("seed %d: %s", seed, result.Verdict)
		}
	}
	if seen[solvers.Partition] < 20 || seen[solvers.Impossible] < 20 {
		t.Errorf("verdicts: %v", seen)
	}
}

// Walkup (1965): T-tetrominoes tile a rectangle exactly when 4 divides both sides.
func TestRigidRectangles(t *testing.T) {
	for _, sides := range [][2]int{{24, 24}, {32, 20}, {24, 26}, {18, 18}, {16, 18}, {12, 22}} {
		for _, method := range []string{"", "search"} {
			g := testgraph.Rectangle(sides[0], sides[1])
			verdict := solve(t, g, 4, solvers.Options{Decide: true, Solver: method}).Verdict
			if (verdict == solvers.Partition) != (sides[0]%4 == 0 && sides[1]%4 == 0) {
				t.Errorf("%v: %s", sides, verdict)
			}
		}
	}
}

func TestSamePlanOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for size, g := range map[int]*graph.Graph{
		3: testgraph.Planted(60, 3, testgraph.Seeded(1)),
		4: testgraph.Rectangle(10, 9),
		5: testgraph.Rectangle(13, 13),
	} {
		var first []graph.Star
		for _, cores := range []int{1, 2, 5} {
			runtime.GOMAXPROCS(cores)
			stars := solve(t, g, size, solvers.Options{Seed: 7, Progress: func(solvers.Result) {}}).Plan.Stars()
			if first == nil {
				first = stars
			} else if !reflect.DeepEqual(first, stars) {
				t.Errorf("size %d: the plan changed on %d cores", size, cores)
			}
		}
	}
}

func TestHubsWithTooManyStarsToList(t *testing.T) {
	const rim = 1000
	g := testgraph.Where(rim+2, func(a, b int) bool {
		alongRim := b == a+1 && b < rim
		spoke := a < rim && b == rim+a%2
		chord := a == 0 && b == rim/2
		return alongRim || spoke || chord
	})
	for _, c := range []solvers.Constraints{{}, {Together: []graph.Edge{{A: 4, B: 600}}}} {
		if result := solve(t, g, 6, solvers.Options{Constraints: c}); result.Plan.Len() != 2 || !result.Optimal() ||
			c.Together != nil && result.Plan.District(4) == nil {
			t.Errorf("%+v: %v, bound %d", c, result.Plan.Stars(), result.Bound)
		}
	}
}

func TestRunningOutOfMemoryIsUndecided(t *testing.T) {
	result := solve(t, testgraph.Rectangle(30, 30), 3, solvers.Options{
		Solver:      "frontier",
		Memory:      1,
		Constraints: solvers.Constraints{Centers: []int{0, 29, 400}},
	})
	if result.Verdict == solvers.Impossible || result.Plan.Len() < 250 {
		t.Errorf("%s with %d districts", result.Verdict, result.Plan.Len())
	}
}

func TestRepairMovesFewDistricts(t *testing.T) {
	random := testgraph.Seeded(1)
	g := graph.Layer(testgraph.Rectangle(30, 30))
	plan := solve(t, g, 3, solvers.Options{}).Plan
	for range 300 {
		unit := random.IntN(g.Len())
		g = g.Switch(!g.Has(unit), unit)
		next, added, err := solvers.Repair(t.Context(), g, 3, plan, []int{unit}, solvers.Constraints{})
		if err == nil {
			err = solvers.Verify(g, 3, next.Stars())
		}
		if err != nil || len(added) > 25 || next.Len() < plan.Len()-1 {
			t.Fatalf("%d districts after %d, %d of them new: %v", next.Len(), plan.Len(), len(added), err)
		}
		plan = next
	}
	if leftover := len(plan.Leftover(g)); leftover > 40 {
		t.Errorf("%d left over", leftover)
	}
}

func TestRepairPlacesAPinnedCenter(t *testing.T) {
	g := testgraph.Rectangle(9, 9)
	plan := solve(t, g, 3, solvers.Options{}).Plan
	for unit := range g.Len() {
		next, _, err := solvers.Repair(t.Context(), g, 3, plan, []int{unit}, solvers.Constraints{Centers: []int{unit}})
		if star := next.District(unit); err != nil || star == nil || star.Center != unit || next.Len() != plan.Len() {
			t.Errorf("pinning %d: %v in %d districts, %v", unit, star, next.Len(), err)
		}
	}
}

func TestStartPlanIsMostlyKept(t *testing.T) {
	g := graph.Layer(testgraph.Rectangle(30, 30))
	start := solve(t, g, 3, solvers.Options{}).Plan
	result := solve(t, g.Switch(false, 100, 400, 800), 3, solvers.Options{Start: start})
	moved := 0
	for _, star := range result.Plan.Districts() {
		if !reflect.DeepEqual(star, start.District(star.Center)) {
			moved++
		}
	}
	if result.Verdict != solvers.Partition || moved > 40 {
		t.Errorf("%s, %d districts moved", result.Verdict, moved)
	}
}

func ExampleAbsorb() {
	path := testgraph.Rectangle(1, 5)
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	hosts := solvers.Absorb(path, plan, solvers.Constraints{})
	fmt.Println(hosts[3].Center, hosts[4].Center)
	// Output: 1 1
}

// A square's best plan at size 5 is one pattern throughout, with a fifth of the inner cells as centers.
func TestLargeGridGetsItsBestPartialPlan(t *testing.T) {
	const side = 240
	const best = ((side-2)*(side-2) + 4) / 5
	// No bound comes down to it, so the run is stopped from outside.
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	stopAtBest := func(result solvers.Result) {
		if result.Plan.Len() >= best {
			stop()
		}
	}
	g := testgraph.Rectangle(side, side)
	result, _ := solvers.Solve(ctx, g, 5, solvers.Options{Progress: stopAtBest})
	if err := solvers.Verify(g, 5, result.Plan.Stars()); err != nil || result.Plan.Len() != best {
		t.Errorf("%d districts, want %d: %v", result.Plan.Len(), best, err)
	}
}
