package solvers_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// An ablation is a question that needs one method of the engine.
type ablation struct {
	method, name string
	graph        func() *graph.Graph
	size         int
	options      solvers.Options
}

func board(rows, columns int, steps [][2]int) func() *graph.Graph {
	return func() *graph.Graph { return testgraph.Board(rows, columns, steps) }
}

func planted(side, size int, steps [][2]int) func() *graph.Graph {
	return func() *graph.Graph {
		return testgraph.PlantedIn(testgraph.Board(side, side, steps), size, testgraph.Seeded(1))
	}
}

func scattered(units int, chance float64) func() *graph.Graph {
	return func() *graph.Graph {
		random := testgraph.Seeded(1)
		return testgraph.Where(units, func(int, int) bool { return random.Float64() < chance })
	}
}

// blob grows a shape from so many blocks of four by four, each of which has a partition into stars of 4.
func blob(blocks int) func() *graph.Graph {
	return func() *graph.Graph {
		const side = 40
		random := testgraph.Seeded(1)
		grown := [][2]int{{side / 2, side / 2}}
		for len(grown) < blocks {
			next := grown[random.IntN(len(grown))]
			next[random.IntN(2)] += 2*random.IntN(2) - 1
			if !slices.Contains(grown, next) {
				grown = append(grown, next)
			}
		}
		return testgraph.Shape(4*side, 4*side, func(row, column int) bool {
			return slices.Contains(grown, [2]int{row / 4, column / 4})
		})
	}
}

func ablations(tb testing.TB) []ablation {
	rook, queen, hexagons := testgraph.Rook, testgraph.Queen, testgraph.Hexagons
	texas := func() *graph.Graph { return sampleMap(tb, "texas") }
	georgia := func() *graph.Graph { return sampleMap(tb, "georgia") }
	shifts, people := rota(600, rand.New(rand.NewPCG(2, 1)))
	decide := func(c solvers.Constraints) solvers.Options { return solvers.Options{Constraints: c, Decide: true} }
	aim := func(goal solvers.Goal, c solvers.Constraints) solvers.Options {
		return solvers.Options{Constraints: c, Goals: []solvers.Goal{goal}}
	}
	var none solvers.Constraints
	balance := solvers.Balance(unevenWeights(900), 3000)
	heavy := unevenWeights(254)
	inEight := inDistricts(8, heavy, 0.1)
	narrow := solvers.Constraints{Connected: true, Weights: heavy, MinWeight: 4900, MaxWeight: 5100}
	odd := solvers.Constraints{Weights: append(slices.Repeat([]float64{2}, 19), 4), MinWeight: 21, MaxWeight: 21}
	packs := solvers.Options{}
	return append(realAblations(tb), []ablation{
		{"flow-probe", "dense-1000", scattered(1000, 0.5), 100, decide(none)},
		{"bands", "ragged-900", planted(900, 3, rook), 3, decide(none)},
		{"dive", "square-400", board(400, 400, rook), 4, decide(none)},
		{"recombination", "texas-in-8", texas, 1, decide(inDistricts(8, heavy, 0.01))},
		{"enumeration", "texas-in-fives", texas, 5, solvers.Options{Constraints: narrow}},
		{"center-branching", "dense-60", scattered(60, 0.3), 15, decide(none)},
		{"star-pricing", "sparse-300", scattered(300, 0.07), 28, packs},
		{"flow", "sparse-300", scattered(300, 0.07), 28, packs},
		{"backtracking", "clique-20", scattered(20, 1), 10, decide(odd)},
		{"weighting", "ragged-200", planted(200, 3, rook), 3, decide(none)},
		{"belief-propagation", "ragged-hexagons-70", planted(70, 5, hexagons), 5, decide(none)},
		{"corner-dives", "blob-300", blob(300), 4, decide(none)},
		{"center-annealing", "queen-28", board(28, 28, queen), 7, decide(none)},
		{"cdcl", "oblong-40x42", board(40, 42, rook), 4, decide(none)},
		{"frontier", "strip-5x199", board(5, 199, rook), 4, packs},
		{"memetic", "square-200", board(200, 200, rook), 5, packs},
		{"lagrangian", "ragged-queens-40", planted(40, 6, queen), 8, packs},
		{"goal-recombination", "texas-in-8", texas, 1, aim(solvers.Balance(heavy, idealOf(heavy, 8)), inEight)},
		{"goal-trades", "rota", func() *graph.Graph { return shifts }, 4, aim(solvers.Balance(people, 400), none)},
		{"goal-enumeration", "georgia", georgia, 3, aim(balance, none)},
		{"goal-frontier", "strip-6x60", board(6, 60, rook), 3, aim(balance, none)},
		{"goal-windows", "square-30", board(30, 30, rook), 3, aim(balance, none)},
		{"goal-lagrangian", "texas", texas, 1, aim(solvers.FewestDistricts(), solvers.Constraints{MaxSize: 6})},
	}...)
}

// realAblations pack the maps that $DISTRICTS_MAPS lists, as $PATH does.
func realAblations(tb testing.TB) (all []ablation) {
	for _, path := range filepath.SplitList(os.Getenv("DISTRICTS_MAPS")) {
		for _, method := range []string{"weighting", "belief-propagation", "cdcl", "frontier", "memetic", "lagrangian"} {
			load := func() *graph.Graph { return sampleMap(tb, path) }
			all = append(all, ablation{method, filepath.Base(path), load, 5, solvers.Options{}})
		}
	}
	return all
}

// outcome is what a run found and proved, within a budget of steps.
func (a ablation) outcome(tb testing.TB, g *graph.Graph, without string) string {
	trial := engine.Trial{Steps: 2000 * work.Millisecond, Uses: func(method string) bool { return method != without }}
	began := time.Now()
	result, err := solvers.SolveOnTrial(withDeadline(tb), g, a.size, a.options, trial)
	if err != nil {
		tb.Fatal(err)
	}
	found := string(result.Verdict)
	if result.Verdict == solvers.Impossible && !a.options.Decide {
		found = fmt.Sprintf("%d of at most %d", result.Plan.Len(), result.Bound)
	}
	for i, goal := range a.options.Goals {
		found = fmt.Sprintf("cost %.3g, proved %t", goal.Total(result.Plan), result.Cheapest[i])
	}
	return fmt.Sprintf("%s in %.2f s", found, time.Since(began).Seconds())
}

// BenchmarkAblation switches each method off in turn, on the questions that it is kept for.
func BenchmarkAblation(b *testing.B) {
	for _, a := range ablations(b) {
		b.Run(a.method+"/"+a.name, func(b *testing.B) {
			g := a.graph()
			b.Logf("with: %s; without: %s", a.outcome(b, g, ""), a.outcome(b, g, a.method))
		})
	}
}

func TestEveryMethodHasAnAblation(t *testing.T) {
	for _, method := range engine.Methods {
		if !slices.ContainsFunc(ablations(t), func(a ablation) bool { return a.method == method.Name() }) {
			t.Errorf("no question shows that %s is needed", method.Name())
		}
	}
}

func sampleMap(tb testing.TB, name string) *graph.Graph {
	m, err := maps.Load(name, maps.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return m.Unedited()
}

// withDeadline keeps a fault from hanging a test.
func withDeadline(tb testing.TB) context.Context {
	ctx, cancel := context.WithTimeout(tb.Context(), 30*time.Second)
	tb.Cleanup(cancel)
	return ctx
}

// alone runs one method, beside those that only list districts for it, and reports whether it started.
func alone(t *testing.T, method string, g graph.View, size int, options solvers.Options, trial engine.Trial) (solvers.Result, bool) {
	var started atomic.Bool
	trial.Uses = func(name string) bool {
		started.CompareAndSwap(false, name == method)
		isList := name == "goal-enumeration" || name == "recombination" && method == "enumeration"
		return name == method || isList && method != "goal-trades" && method != "goal-recombination"
	}
	result, err := solvers.SolveOnTrial(withDeadline(t), g, size, options, trial)
	if err != nil {
		t.Fatal(err)
	}
	return result, started.Load()
}

func TestEachMethodAloneAgreesWithExhaustiveSearch(t *testing.T) {
	limits := []engine.Limits{{}, lowLimits["sampled"], lowLimits["all folded"]}
	jumbled := solvers.Goal{Cost: func(m []int) float64 { return float64((3*m[0] + 5*m[len(m)-1]) % 7) }}
	for _, method := range engine.Methods {
		random := testgraph.Seeded(1)
		for seed := range 90 {
			c := randomStarCase(random, seed%2 == 0)
			if seed%5 == 0 {
				c.Connected = true
				c = newFormCase(c.g, c.Question)
			}
			options := solvers.Options{Constraints: constraintsOf(c.Question)}
			best := c.solve(t, options)
			c.checkBest(t, best)
			if strings.HasPrefix(method.Name(), "goal-") && best.Verdict == solvers.Partition {
				options.Start = best.Plan
				options.Goals = []solvers.Goal{[]solvers.Goal{jumbled, solvers.FewestDistricts()}[seed/2%2]}
			}
			trial := engine.Trial{Limits: limits[seed%3], Steps: 5 * work.Millisecond}
			result, _ := alone(t, method.Name(), c.g, c.Least, options, trial)
			isOverclaimed := slices.Contains(result.Cheapest, true) && options.Goals[0].Total(result.Plan) != c.cheapest(options.Goals[0])
			if contradicts(result, best) || isOverclaimed {
				t.Fatalf("%s: %v: %+v", method.Name(), c, result)
			}
		}
	}
}

// contradicts reports whether what one result proves rules out another's plan.
func contradicts(proof, found solvers.Result) bool {
	isRefuted := proof.Verdict == solvers.Impossible && found.Verdict == solvers.Partition
	isContradiction := func(r solvers.Result) bool { return r.Reason != nil && r.Reason.Cause == solvers.Contradiction }
	return isRefuted || proof.Bound < found.Plan.Len() && !isContradiction(found)
}

// Most methods start only on maps too large to search exhaustively. There the whole engine's verified plan checks each.
func TestEachMethodAloneIsSoundWhereItStarts(t *testing.T) {
	for _, a := range ablations(t) {
		g := a.graph()
		trial := engine.Trial{Steps: 100 * work.Millisecond}
		whole, err := solvers.SolveOnTrial(withDeadline(t), g, a.size, a.options, trial)
		if len(a.options.Goals) > 0 {
			a.options.Start = whole.Plan
		}
		result, started := alone(t, a.method, g, a.size, a.options, trial)
		if err != nil || !started || contradicts(result, whole) || contradicts(whole, result) {
			t.Errorf("%s on %s: started %t, %s with %d of %d: %v",
				a.method, a.name, started, result.Verdict, result.Plan.Len(), result.Bound, err)
		}
	}
}
