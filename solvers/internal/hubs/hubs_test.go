package hubs_test

import (
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

type report struct {
	stars []graph.Star
	bound int
}

func (r *report) Plan(stars []graph.Star) { r.stars = stars }
func (r *report) Bound(score int)         { r.bound = min(r.bound, score) }
func (r *report) Goal() int               { return 0 }
func (r *report) Ceiling() int            { return r.bound }

func TestSearchAgreesWithExhaustiveSearch(t *testing.T) {
	for seed := range 1500 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(6+random.IntN(8), random)
		size := 2 + random.IntN(4)
		var together, apart []graph.Edge
		var centers []int
		r := &rules.Rules{}
		units := random.Perm(g.Len())
		if a, b := units[0], units[1]; seed&1 != 0 {
			together = []graph.Edge{{A: a, B: b}}
			r.Join(a, b)
			r.Join(b, a)
		}
		if a, b := units[1], units[2]; seed&2 != 0 {
			apart = []graph.Edge{{A: a, B: b}}
			r.Part(a, b)
			r.Part(b, a)
		}
		if seed&4 != 0 {
			centers = []int{units[random.IntN(4)]}
			r.Pin(centers[0])
		}
		stars, required := testgraph.Allowed(g, size, together, apart, centers)
		got := &report{bound: g.Len()}
		most := testgraph.MostPlacing(g.Len(), stars, required)
		q := hubs.Question{Graph: g, Form: rules.Stars(size), Rules: r, Required: required.Vertices()}
		hubs.Search(work.New(t.Context()), q, got)
		wrongBound := most >= 0 && got.bound != size*most
		if err := solvers.Verify(g, size, got.stars); err != nil || len(got.stars) != max(most, 0) || wrongBound {
			t.Fatalf("seed %d: %v, bound %d, want %d: %v", seed, got.stars, got.bound, most, err)
		}
	}
}

func TestPricesBoundEveryPlan(t *testing.T) {
	refuted := 0
	for seed := range 500 {
		random := testgraph.Seeded(seed)
		g := testgraph.Sparse(6+random.IntN(8), random)
		size := 2 + random.IntN(4)
		stars, _ := testgraph.Allowed(g, size, nil, nil, nil)
		got := &report{bound: g.Len()}
		hubs.Relax(work.New(t.Context()), hubs.Question{Graph: g, Form: rules.Stars(size)}, got)
		if most := size * testgraph.MostPlacing(g.Len(), stars, 0); got.bound < most {
			t.Fatalf("seed %d: the bound is %d, and a plan places %d", seed, got.bound, most)
		}
		if got.bound < g.Len() {
			refuted++
		}
	}
	if refuted < 100 {
		t.Errorf("only %d graphs were refuted", refuted)
	}
}
