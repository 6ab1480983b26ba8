package solvers_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/testgraph"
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
				c := randomStarCase(random, name != "sampled" || seed%2 == 0)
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
	result, err := solvers.SolveWithin(ctx, c.g, c.Least, options, limits)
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
