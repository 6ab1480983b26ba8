package bound_test

import (
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// randomProblem lists the districts of a small graph, in a random form with no other rule.
func randomProblem(meter *work.Meter, seed int) (*graph.Graph, testgraph.Question, *cover.Problem) {
	random := testgraph.Seeded(seed)
	g := testgraph.Sparse(5+random.IntN(4), random)
	drawn := testgraph.RandomQuestion(g.Len(), random)
	form := rules.Form{Least: drawn.Least, Most: drawn.Most, Connected: drawn.Connected}
	q := testgraph.Question{Least: form.Least, Most: form.Most, Connected: form.Connected, Districts: drawn.Districts}
	p := cover.ListForm(meter, g, form, nil, cover.MaxEntries)
	p.Narrow()
	p.Quota = q.Districts
	return g, q, p
}

func TestBoundsHoldForEveryForm(t *testing.T) {
	meter := work.New(t.Context())
	bites := map[string]int{}
	for seed := range 400 {
		g, q, p := randomProblem(meter, seed)
		allowed, _ := q.Allowed(g)
		most := g.Len() - q.FewestLeftovers(g.Len(), allowed, 0)
		check := func(method string, placed int) bool {
			if p.RoundDown(placed) < most {
				t.Fatalf("seed %d: %s gives %d, but a plan places %d", seed, method, placed, most)
			}
			if placed < p.RoundDown(p.Units) {
				bites[method]++
			}
			return true
		}
		bound.Fractional(meter, p, func(placed int) { check("fractional", placed) })
		leftovers := 0
		bound.Cores(meter, p, nil, p.Units, func(bound.Core) bool {
			leftovers++
			return check("cores", p.Units-leftovers)
		})
		bound.MostDistricts(meter, p, func(districts int) {
			if want := testgraph.MostPlacing(g.Len(), allowed, 0); districts < want {
				t.Fatalf("seed %d: at most %d districts, but a plan has %d", seed, districts, want)
			}
		})
	}
	if bites["fractional"] < 20 || bites["cores"] < 20 {
		t.Errorf("bounds below the trivial one: %v", bites)
	}
}

func TestLearningMeetsANumberOfDistricts(t *testing.T) {
	meter := work.New(t.Context())
	for seed := range 1000 {
		g, q, p := randomProblem(meter, seed)
		if q.Districts == 0 {
			continue
		}
		allowed, _ := q.Allowed(g)
		solver := cdcl.New(p)
		solver.AtMost(q.Districts)
		solver.Minimise(meter, func(int) {})
		left := p.Units - p.Placed(solver.Plan())
		if want := q.FewestLeftovers(g.Len(), allowed, 0); left != want || len(solver.Plan()) > q.Districts {
			t.Fatalf("seed %d: %v leaves %d over, want %d", seed, solver.Plan(), left, want)
		}
		solver.AtLeast(q.Districts)
		found := solver.Solve(meter, solver.AllPlaced()...) == cdcl.Found
		if found != (len(q.Partitions(g)) > 0) || found && len(solver.Plan()) != q.Districts {
			t.Fatalf("seed %d: found is %t, with %v", seed, found, solver.Plan())
		}
	}
}
