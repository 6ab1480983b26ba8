package solvers_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// A formCase is a small question of any form, with what exhaustive search says of it.
type formCase struct {
	testgraph.Question
	g        *graph.Graph
	allowed  []testgraph.Set
	required testgraph.Set
}

func newFormCase(g *graph.Graph, q testgraph.Question) formCase {
	allowed, required := q.Allowed(g)
	return formCase{Question: q, g: g, allowed: allowed, required: required}
}

func (c formCase) String() string {
	return fmt.Sprintf("%+v on %d units, %v", c.Question, c.g.Len(), slices.Collect(graph.Edges(c.g)))
}

func (c formCase) canPlace(units testgraph.Set) bool {
	return c.FewestLeftovers(c.g.Len(), c.allowed, units) >= 0
}

func (c formCase) solve(t *testing.T, options solvers.Options) solvers.Result {
	t.Helper()
	const patience = 20 * time.Second // only so that a fault cannot hang the test
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	options.Constraints = constraintsOf(c.Question)
	result, err := solvers.Solve(ctx, c.g, c.Least, options)
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return result
}

// checkPlan returns the units that a plan places, and fails unless it is allowed.
func (c formCase) checkPlan(t *testing.T, plan solvers.Plan) (placed testgraph.Set) {
	t.Helper()
	for _, district := range plan.Stars() {
		set := testgraph.SetOf(district.Members()...)
		if !slices.Contains(c.allowed, set) || set&placed != 0 {
			t.Fatalf("%v: %v is no district of a plan", c, district)
		}
		placed |= set
	}
	if c.Districts > 0 && plan.Len() > c.Districts {
		t.Fatalf("%v: %d districts", c, plan.Len())
	}
	return placed
}

func (c formCase) checkVerdict(t *testing.T, result solvers.Result) {
	t.Helper()
	want := solvers.Impossible
	if len(c.Partitions(c.g)) > 0 {
		want = solvers.Partition
	}
	if result.Verdict != want || (want == solvers.Impossible) != (result.Reason != nil) {
		t.Fatalf("%v: %s for %+v, want %s", c, result.Verdict, result.Reason, want)
	}
}

func (c formCase) checkBest(t *testing.T, result solvers.Result) {
	t.Helper()
	placed := c.checkPlan(t, result.Plan)
	want := c.FewestLeftovers(c.g.Len(), c.allowed, c.required)
	if want < 0 {
		return // the constraints contradict each other
	}
	left := c.g.Len() - placed.Len()
	if left != want || result.LeastLeftover != want || c.required&^placed != 0 || result.Bound < result.Plan.Len() {
		t.Fatalf("%v: %v leaves %d over, and %d is proved; want %d",
			c, result.Plan.Stars(), left, result.LeastLeftover, want)
	}
}

func (c formCase) checkReason(t *testing.T, reason *solvers.Reason) {
	t.Helper()
	if reason == nil || reason.Cause == solvers.WrongNumber || reason.Cause == solvers.WrongWeight {
		return // the verdict is all that they claim
	}
	// The constraints that it names are enough for its proof.
	named := c.Question
	named.Centers = reason.Constraints.Centers
	named.Together = reason.Constraints.Together
	named.Apart = reason.Constraints.Apart
	alone := newFormCase(c.g, named)
	units := testgraph.SetOf(reason.Units...)
	required := c.required
	if reason.Cause == solvers.Contradiction {
		alone.required = 0 // its units are the whole clash
		required = 0
	}
	if alone.canPlace(units | alone.required) {
		t.Fatalf("%v: a plan places all of %+v", c, reason)
	}
	for _, unit := range reason.Units {
		fewer := units ^ testgraph.SetOf(unit)
		if reason.Minimal && fewer != 0 && !c.canPlace(fewer|required) {
			t.Fatalf("%v: %+v does not need unit %d", c, reason, unit)
		}
	}
}

func TestEveryFormIsSolvedAsExhaustiveSearchSolvesIt(t *testing.T) {
	for _, solver := range []string{"", "search", "frontier"} {
		t.Run("solver="+solver, func(t *testing.T) {
			random := rand.New(rand.NewPCG(2, uint64(len(solver))))
			for seed := range uint64(1500) {
				c := newFormCase(randomForm(random))
				result := c.solve(t, solvers.Options{Solver: solver, Seed: seed})
				c.checkVerdict(t, result)
				c.checkBest(t, result)
				c.checkReason(t, result.Reason)
				c.checkVerdict(t, c.solve(t, solvers.Options{Solver: solver, Decide: true}))
			}
		})
	}
}

func TestEveryFormIsRepairedAndThenSolvedFromThere(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range 1500 {
		before := newFormCase(randomForm(random))
		plan := before.solve(t, solvers.Options{}).Plan
		edges := slices.Collect(graph.Edges(before.g))
		if len(edges) == 0 {
			continue
		}
		at := random.IntN(len(edges))
		cut := edges[at]
		c := newFormCase(graph.New(before.g.Len(), slices.Delete(edges, at, at+1)), before.Question)
		constraints := constraintsOf(c.Question)
		standing := plan.Valid(c.g, c.Least, constraints)
		repaired, added, err := solvers.Repair(t.Context(), c.g, c.Least, plan, []int{cut.A, cut.B}, constraints)
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		c.checkPlan(t, repaired)
		if c.required == 0 && repaired.Placed() < standing.Placed() {
			t.Fatalf("%v: %v places fewer than %v", c, repaired.Stars(), standing.Stars())
		}
		for _, district := range repaired.Stars() {
			isIt := func(other graph.Star) bool { return other.Center == district.Center }
			if !standing.Holds(district) && !slices.ContainsFunc(added, isIt) {
				t.Fatalf("%v: %v is new, and not among %v", c, district, added)
			}
		}
		result := c.solve(t, solvers.Options{Start: repaired})
		c.checkVerdict(t, result)
		c.checkBest(t, result)
	}
}

// triangulated returns a square grid with one diagonal in each cell, which is much like a real map.
func triangulated(side int, random *rand.Rand) *graph.Graph {
	var ends []int
	for row := range side - 1 {
		for column := range side - 1 {
			v := row*side + column
			flip := random.IntN(2)
			ends = append(ends, v, v+1, v, v+side, v+1, v+side+1, v+side, v+side+1, v+flip, v+side+1-flip)
		}
	}
	return testgraph.FromPairs(side*side, ends...)
}

func wantPartition(t testing.TB, g *graph.Graph, size int, options solvers.Options) solvers.Plan {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := solvers.Solve(ctx, g, size, options)
	if err != nil || result.Verdict != solvers.Partition {
		t.Fatalf("%s, with %d units placed in %d districts: %v",
			result.Verdict, result.Plan.Placed(), result.Plan.Len(), err)
	}
	return result.Plan
}

func TestALargeMapIsSteeredToItsNumberOfDistricts(t *testing.T) {
	g := triangulated(30, rand.New(rand.NewPCG(4, 1)))
	for _, districts := range []int{230, 260, 297} {
		c := solvers.Constraints{MaxSize: 4, Districts: districts}
		if got := wantPartition(t, g, 3, solvers.Options{Constraints: c}).Len(); got != districts {
			t.Errorf("%d districts, want %d", got, districts)
		}
	}
}

// ringOfHubs returns hubs in a ring, numbered first, each with its own dead ends.
func ringOfHubs(hubs, deadEnds int) *graph.Graph {
	var ends []int
	for hub := range hubs {
		ends = append(ends, hub, (hub+1)%hubs)
		for i := range deadEnds {
			ends = append(ends, hub, hubs+hub*deadEnds+i)
		}
	}
	return testgraph.FromPairs(hubs*(1+deadEnds), ends...)
}

func TestARangeWithTooManyStarsToListGetsAPartition(t *testing.T) {
	g := ringOfHubs(6, 35)
	c := solvers.Constraints{MaxSize: 40, Centers: []int{2}, Together: []graph.Edge{{A: 7, B: 9}}, Districts: 6}
	plan := wantPartition(t, g, 3, solvers.Options{Constraints: c})
	edited := graph.Layer(g).Switch(false, 20)
	repaired, _, err := solvers.Repair(t.Context(), edited, 3, plan, []int{20}, c)
	if err != nil || repaired.Placed() != g.Len()-1 {
		t.Errorf("the repair places %d units: %v", repaired.Placed(), err)
	}
}

func TestASampleOfARangeProvesNothingFalse(t *testing.T) {
	const hubs, deadEnds, most = 4, 45, 30
	g := ringOfHubs(hubs, deadEnds)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopAtBest := func(result solvers.Result) {
		if result.Plan.Placed() == hubs*most {
			cancel()
		}
	}
	options := solvers.Options{Constraints: solvers.Constraints{MaxSize: most}, Progress: stopAtBest}
	result, err := solvers.Solve(ctx, g, 3, options)
	if err != nil || result.Plan.Placed() != hubs*most || result.LeastLeftover > g.Len()-hubs*most {
		t.Errorf("%d units are placed, and %d leftovers proved: %v", result.Plan.Placed(), result.LeastLeftover, err)
	}
}

func TestRepairOfARangeKeepsTheNumberAndMovesFewDistricts(t *testing.T) {
	const districts, few = 260, 6
	g := triangulated(30, rand.New(rand.NewPCG(5, 1)))
	c := solvers.Constraints{MaxSize: 4, Districts: districts}
	plan := wantPartition(t, g, 3, solvers.Options{Constraints: c})
	for unit := 40; unit < g.Len(); unit += 97 {
		edited := graph.Layer(g).Switch(false, unit)
		repaired, added, err := solvers.Repair(context.Background(), edited, 3, plan, []int{unit}, c)
		if err != nil || repaired.Placed() != g.Len()-1 || repaired.Len() != districts || len(added) > few {
			t.Errorf("without unit %d: %d units in %d districts, %d of them new: %v",
				unit, repaired.Placed(), repaired.Len(), len(added), err)
		}
	}
}

func BenchmarkStarsOfThreeToFour(b *testing.B) {
	random := rand.New(rand.NewPCG(6, 1))
	g := triangulated(55, random)
	people := make([]float64, g.Len())
	for unit := range people {
		people[unit] = float64(500 + random.IntN(1000))
	}
	for _, question := range []struct {
		name string
		solvers.Constraints
	}{
		{"any-number", solvers.Constraints{MaxSize: 4}},
		{"few", solvers.Constraints{MaxSize: 4, Districts: 780}},
		{"many", solvers.Constraints{MaxSize: 4, Districts: 1000}},
		{"population", solvers.Constraints{MaxSize: 4, Weights: people, MinWeight: 3000, MaxWeight: 4000}},
	} {
		b.Run(question.name, func(b *testing.B) {
			for b.Loop() {
				wantPartition(b, g, 3, solvers.Options{Constraints: question.Constraints})
			}
		})
	}
}

// Graphs past the reach of exhaustive search are large enough for every method to join in.
func TestTheSweepAndTheSearchAgreeOnEveryForm(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for range 150 {
		g := testgraph.Sparse(13+random.IntN(5), random)
		c := formCase{g: g, Question: testgraph.RandomQuestion(g.Len(), random)}
		swept := c.solve(t, solvers.Options{Solver: "frontier"})
		for _, solver := range []string{"search", ""} {
			got := c.solve(t, solvers.Options{Solver: solver})
			contradictory := len(c.Centers)+len(c.Together) > 0 && got.Verdict == solvers.Impossible
			sameBest := got.Optimal() && got.LeastLeftover == swept.LeastLeftover
			if got.Verdict != swept.Verdict || !sameBest && !contradictory {
				t.Fatalf("%v: %q gives %s and %d leftovers, the sweep %s and %d",
					c, solver, got.Verdict, got.LeastLeftover, swept.Verdict, swept.LeastLeftover)
			}
		}
	}
}

func TestAnEmptyGraphHasNoDistrictToGive(t *testing.T) {
	c := formCase{g: graph.New(0, nil), Question: testgraph.Question{Least: 3, Most: 4, Districts: 2}}
	if got := c.solve(t, solvers.Options{}).Verdict; got != solvers.Impossible {
		t.Errorf("the verdict is %s", got)
	}
}

func TestALeftoverIsAbsorbedByTheSmallerDistrict(t *testing.T) {
	g := testgraph.FromPairs(6, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5)
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}, {Center: 4, Leaves: []int{5}}})
	if host := solvers.Absorb(g, plan, solvers.Constraints{MaxSize: 3})[3]; host != plan.District(4) {
		t.Errorf("unit 3 went to %v", host)
	}
}

func BenchmarkRepairOfARange(b *testing.B) {
	g := triangulated(55, rand.New(rand.NewPCG(6, 1)))
	for name, c := range map[string]solvers.Constraints{
		"3-4":        {MaxSize: 4},
		"3-4-number": {MaxSize: 4, Districts: 800},
		"3-20":       {MaxSize: 20},
	} {
		b.Run(name, func(b *testing.B) {
			plan := wantPartition(b, g, 3, solvers.Options{Constraints: c})
			unit := 0
			for b.Loop() {
				unit = (unit + 97) % g.Len()
				edited := graph.Layer(g).Switch(false, unit)
				if _, _, err := solvers.Repair(b.Context(), edited, 3, plan, []int{unit}, c); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
