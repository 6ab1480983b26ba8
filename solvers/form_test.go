package solvers_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// randomForm draws a small graph, and a question of any form for it.
func randomForm(random *rand.Rand) (*graph.Graph, testgraph.Question) {
	n := 2 + random.IntN(10)
	var edges []graph.Edge
	for range n + random.IntN(n) {
		if a, b := random.IntN(n), random.IntN(n); a != b {
			edges = append(edges, graph.Edge{A: a, B: b})
		}
	}
	return graph.New(n, edges), testgraph.RandomQuestion(n, random)
}

// constraintsOf returns a question as the solvers take it, beside its least size.
func constraintsOf(q testgraph.Question) solvers.Constraints {
	return solvers.Constraints{
		MaxSize:   q.Most,
		Connected: q.Connected,
		Districts: q.Districts,
		Together:  q.Together,
		Apart:     q.Apart,
		Centers:   q.Centers,
		Weights:   q.Weights,
		MinWeight: q.MinWeight,
		MaxWeight: q.MaxWeight,
	}
}

func TestEveryDistrictOfAFormIsListedOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		g, q := randomForm(random)
		listed, err := solvers.Stars(context.Background(), g, q.Least, constraintsOf(q))
		if err != nil {
			t.Fatal(err)
		}
		var got []testgraph.Set
		for _, district := range listed {
			got = append(got, testgraph.SetOf(district.Members()...))
		}
		slices.Sort(got)
		if want, _ := q.Allowed(g); !slices.Equal(got, want) {
			t.Fatalf("%+v on %v: listed %b, want %b", q, slices.Collect(graph.Edges(g)), got, want)
		}
	}
}
