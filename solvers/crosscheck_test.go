package solvers_test

import (
	"context"
	"flag"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

var crossChecks = flag.Int("cross-checks", 90, "how many graphs the methods are compared on")

// Past the reach of exhaustive search, no method's plan may beat another's bound.
func TestMethodsNeverContradictEachOther(t *testing.T) {
	for seed := range *crossChecks {
		random := testgraph.Seeded(seed)
		size := 2 + random.IntN(4)
		var g *graph.Graph
		switch side := 6 + random.IntN(4); seed % 3 {
		case 0:
			g = testgraph.Shape(side, side, func(int, int) bool { return random.IntN(8) > 0 })
		case 1:
			g = testgraph.Sparse(size*(20/size+random.IntN(4)), random)
		default:
			g = testgraph.Classes["split"](size*(14/size+random.IntN(3)), random)
		}
		var options solvers.Options
		if seed%2 == 1 {
			options.Constraints = randomConstraints(g.Len(), random)
			options.Constraints.Together = nil // far-apart pairs would nearly always contradict
		}
		most := 0
		bound := g.Len()
		for _, method := range []string{"frontier", "search", "", ""} {
			ctx, stop := context.WithTimeout(t.Context(), 2*time.Second) // stopping early only weakens the claims
			options.Solver = method
			options.Seed = options.Seed + 1
			result, err := solvers.Solve(ctx, g, size, options)
			stop()
			if err != nil || (result.Verdict == solvers.Impossible) != (result.Reason != nil) {
				t.Fatalf("seed %d, %q: %s, %+v, %v", seed, method, result.Verdict, result.Reason, err)
			}
			if result.Reason != nil && result.Reason.Cause == solvers.Contradiction {
				break
			}
			most = max(most, result.Plan.Len())
			bound = min(bound, result.Bound)
			if most > bound {
				t.Fatalf("seed %d, %q: a plan has %d districts, and a bound is %d", seed, method, most, bound)
			}
			if method == "" {
				options.Start = result.Plan.With(random.Perm(g.Len())[:3], nil)
			}
		}
	}
}
