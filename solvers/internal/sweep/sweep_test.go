package sweep_test

import (
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func TestQuotasAgreeWithEnumeration(t *testing.T) {
	const memory = 1 << 24
	for seed := range 1000 {
		random := testgraph.Seeded(seed)
		n := 1 + random.IntN(9)
		g := testgraph.Where(n, func(int, int) bool { return random.IntN(3) == 0 })
		drawn := testgraph.RandomQuestion(n, random)
		form := rules.Form{Least: drawn.Least, Most: drawn.Most, Connected: drawn.Connected}
		q := testgraph.Question{Least: form.Least, Most: form.Most, Connected: form.Connected}
		q.Districts = 1 + random.IntN(4)
		meter := work.New(t.Context())
		p := cover.ListForm(meter, g, form, nil, cover.MaxEntries)
		order := sweep.Arrange(meter, p)

		costs := sweep.Leftovers(p, n)
		costs.Districts = sweep.AtMost(q.Districts)
		plan, outcome := order.Cheapest(meter, costs, memory)
		allowed, _ := q.Allowed(g)
		want := q.FewestLeftovers(n, allowed, 0)
		if outcome != sweep.Reached || n-p.Placed(plan) != want || len(plan) > q.Districts {
			t.Fatalf("seed %d: %d districts leave %d, want %d", seed, len(plan), n-p.Placed(plan), want)
		}

		costs.Leftover = nil
		costs.Districts = sweep.Exactly(q.Districts)
		plan, outcome = order.Cheapest(meter, costs, memory)
		found := outcome == sweep.Reached
		if found != (len(q.Partitions(g)) > 0) || found && len(plan) != q.Districts {
			t.Fatalf("seed %d: outcome %d with %d districts, asked for %d", seed, outcome, len(plan), q.Districts)
		}
	}
}
