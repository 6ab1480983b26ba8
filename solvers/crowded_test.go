package solvers_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// lowLimits make the smallest graph too crowded to list, or its busier units too busy.
var lowLimits = map[string]engine.Limits{
	"sampled":     {Busy: math.Inf(1), Crowded: -1, Entries: -1},
	"all folded":  {Busy: 0, Crowded: math.Inf(1), Entries: math.Inf(1)},
	"some folded": {Busy: 5, Crowded: math.Inf(1), Entries: math.Inf(1)},
}

// randomStarCase draws a question of stars, every other one of one size, on a graph with a hub or two.
func randomStarCase(random *rand.Rand, plain bool) formCase {
	n := 4 + random.IntN(9)
	sparse := testgraph.Sparse(n, random)
	borders := edges(sparse)
	for range random.IntN(3) {
		hub := random.IntN(n)
		for range n {
			borders = append(borders, graph.Edge{A: hub, B: random.IntN(n)})
		}
	}
	q := testgraph.RandomQuestion(n, random)
	q.Connected = false
	if plain {
		q.Least = 2 + random.IntN(3)
		q.Most = q.Least
		q.Districts = 0
	}
	return newFormCase(graph.New(n, borders), q)
}

func TestUnlistedStarsAreSolvedAsExhaustiveSearchSolvesThem(t *testing.T) {
	for name, limits := range lowLimits {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(4, uint64(len(name))))
			for seed := range uint64(1000) {
				c := randomStarCase(random, seed%2 == 0)
				options := solvers.Options{Solver: "search", Seed: seed, Constraints: constraintsOf(c.Question)}
				result := c.solveWithin(t, options, limits)
				c.checkVerdict(t, result)
				c.checkBest(t, result)
				c.checkReason(t, result.Reason)
				c.checkContradiction(t, result)
				options.Decide = true
				c.checkVerdict(t, c.solveWithin(t, options, limits))
			}
		})
	}
}

func (c formCase) solveWithin(t *testing.T, options solvers.Options, limits engine.Limits) solvers.Result {
	t.Helper()
	const patience = 20 * time.Second // only so that a fault cannot hang the test
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	result, err := solvers.SolveOnTrial(ctx, c.g, c.Least, options, engine.Trial{Limits: limits})
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return result
}

// checkContradiction holds stars of one size to naming a contradiction exactly when there is one.
func (c formCase) checkContradiction(t *testing.T, result solvers.Result) {
	t.Helper()
	isNamed := result.Reason != nil && result.Reason.Cause == solvers.Contradiction
	if c.Least == c.Most && c.Districts == 0 && isNamed == c.canPlace(c.required) {
		t.Fatalf("%v: the reason is %+v", c, result.Reason)
	}
}

// inASea returns a block of cells, and one more unit that borders its whole rim.
func inASea(rows, columns int) *graph.Graph {
	borders := edges(testgraph.Rectangle(rows, columns))
	sea := rows * columns
	for cell := range sea {
		row, column := cell/columns, cell%columns
		if row == 0 || row == rows-1 || column == 0 || column == columns-1 {
			borders = append(borders, graph.Edge{A: cell, B: sea})
		}
	}
	return graph.New(sea+1, borders)
}

func TestABusyUnitLeavesTheExactMethodsOn(t *testing.T) {
	for _, c := range []struct {
		rows, columns, size int
		want                solvers.Verdict
	}{
		{13, 23, 5, solvers.Impossible},
		{31, 49, 5, solvers.Impossible},
		{3, 333, 4, solvers.Impossible},
		{2, 1000, 3, solvers.Partition},
	} {
		if got := solve(t, inASea(c.rows, c.columns), c.size, solvers.Options{Decide: true}).Verdict; got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestWeightsAndPinsHoldInAClique(t *testing.T) {
	clique := testgraph.Where(32, func(a, b int) bool { return true })
	weights := make([]float64, 32)
	weights[0] = 800
	for unit := 1; unit <= 24; unit++ {
		weights[unit] = 100
	}
	c := solvers.Constraints{Centers: []int{0}, Weights: weights, MinWeight: 792, MaxWeight: 808}
	if result := solve(t, clique, 8, solvers.Options{Constraints: c}); result.Verdict != solvers.Partition {
		t.Errorf("unit 0 can take the seven empty ones, but the verdict is %s", result.Verdict)
	}
	pair := []graph.Edge{{A: 0, B: 1}}
	for _, c := range []solvers.Constraints{{Together: pair, Apart: pair}, {Centers: []int{1, 2, 3, 4, 5}}} {
		reason := solve(t, clique, 8, solvers.Options{Constraints: c, Decide: true}).Reason
		if reason == nil || reason.Cause != solvers.Contradiction {
			t.Errorf("%+v: %+v", c, reason)
		}
	}
}

// dense returns a graph in which each two units are neighbours by this chance.
func dense(units int, chance float64, random *rand.Rand) *graph.Graph {
	var borders []graph.Edge
	for a := range units {
		for b := range a {
			if random.Float64() < chance {
				borders = append(borders, graph.Edge{A: a, B: b})
			}
		}
	}
	return graph.New(units, borders)
}

func TestAFewLargeDistrictsAreFoundInADenseGraph(t *testing.T) {
	g := dense(500, 0.55, rand.New(rand.NewPCG(1, 1)))
	wantPartition(t, g, 100, solvers.Options{})
	c := solvers.Constraints{Centers: []int{3}, Apart: []graph.Edge{{A: 4, B: 5}}, Together: []graph.Edge{{A: 7, B: 9}}}
	wantPartition(t, g, 100, solvers.Options{Constraints: c})
}

// rota returns shifts that border the forty or so that they overlap, and the people on each.
func rota(shifts int, random *rand.Rand) (g *graph.Graph, people []float64) {
	starts := make([]int, shifts)
	ends := make([]int, shifts)
	for shift := range shifts {
		starts[shift] = random.IntN(10 * shifts)
		ends[shift] = starts[shift] + 150 + random.IntN(500)
		people = append(people, float64(50+random.IntN(101)))
	}
	return testgraph.Where(shifts, func(a, b int) bool { return starts[a] <= ends[b] && starts[b] <= ends[a] }), people
}

func TestARotaIsBalanced(t *testing.T) {
	g, people := rota(600, rand.New(rand.NewPCG(2, 1)))
	c := solvers.Constraints{Weights: people, MinWeight: 380, MaxWeight: 420, Centers: []int{5}}
	wantPartition(t, g, 4, solvers.Options{Constraints: c})
	c.MaxSize = 5
	wantPartition(t, g, 3, solvers.Options{Constraints: c})

	start := wantPartition(t, g, 4, solvers.Options{})
	goal := solvers.Balance(people, 400)
	best, _, err := optimiseBy(t, "goal-trades", 200, g, 4, start, goal, solvers.Options{})
	if err != nil || best.Placed() != g.Len() || goal.Total(best) > 0.05 {
		t.Errorf("the worst of %d districts is off by %g: %v", best.Len(), goal.Total(best), err)
	}
}

func TestUnlistedOptimisingKeepsTheRulesAndProvesOnlyOptima(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	jumbled := solvers.Goal{Cost: func(m []int) float64 { return float64((3*m[0] + 5*m[len(m)-1] + len(m)) % 7) }}
	balance := solvers.Balance([]float64{3, 1, 4, 1, 5, 9}, 6)
	for seed := range uint64(400) {
		c := randomStarCase(random, seed%4 == 0)
		result := c.solve(t, solvers.Options{})
		if result.Verdict != solvers.Partition {
			continue
		}
		options := solvers.Options{Seed: seed, Constraints: constraintsOf(c.Question)}
		for _, goal := range []solvers.Goal{solvers.FewestDistricts(), solvers.MostDistricts(), balance, jumbled} {
			best, proved, err := optimiseBy(t, "goal-trades", 1, c.g, c.Least, result.Plan, goal, options)
			cost := goal.Total(best)
			if err != nil || c.checkPlan(t, best).Len() != c.g.Len() || cost > goal.Total(result.Plan) {
				t.Fatalf("%v: %v from %v: %v", c, best.Stars(), result.Plan.Stars(), err)
			}
			if c.Districts > 0 && best.Len() != c.Districts || proved && cost != c.cheapest(goal) {
				t.Fatalf("%v: %v costs %g, proved %t", c, best.Stars(), cost, proved)
			}
		}
	}
}

// cheapest returns the least cost of any partition.
func (c formCase) cheapest(goal solvers.Goal) float64 {
	least := math.Inf(1)
	for _, partition := range c.Partitions(c.g) {
		var districts []graph.Star
		for _, set := range partition {
			districts = append(districts, graph.Around(set.Vertices()[0], set.Vertices()))
		}
		least = min(least, goal.Total(solvers.NewPlan(districts)))
	}
	return least
}

func TestARangeFoldsItsBusyUnits(t *testing.T) {
	const rim = 3001
	var ends []int
	for v := range rim {
		ends = append(ends, v, rim, v, (v+1)%rim)
	}
	wantPartition(t, testgraph.FromPairs(rim+1, ends...), 3, solvers.Options{Constraints: solvers.Constraints{MaxSize: 5}})
}

// optimiseBy improves a partition by the methods whose names are listed, for so many milliseconds of steps.
func optimiseBy(
	t testing.TB, methods string, steps int, g graph.View, size int, start solvers.Plan, goal solvers.Goal, options solvers.Options,
) (best solvers.Plan, proved bool, err error) {
	options.Start = start
	options.Goals = []solvers.Goal{goal}
	trial := engine.Trial{Steps: steps * work.Millisecond, Uses: func(name string) bool {
		return slices.Contains(strings.Fields(methods), name)
	}}
	result, err := solvers.SolveOnTrial(t.Context(), g, size, options, trial)
	return result.Plan, slices.Contains(result.Cheapest, true), err
}
