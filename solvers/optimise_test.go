package solvers

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func TestWindowsImproveAMapTooWideToSweep(t *testing.T) {
	g := testgraph.Rectangle(30, 30)
	start, _ := Solve(t.Context(), g, 3, Options{})
	f, _ := factorise(t.Context(), g, 3, Constraints{})
	straight := Goal{Cost: func(m []int) float64 {
		if m[0]+m[2] == 2*m[1] {
			return 1
		}
		return 0
	}}
	p := newPolisher(f.pieces[0], start.Plan, straight, 1)
	before := p.costs.Total(p.Plan(p.Owner))
	p.work(work.New(t.Context()), 100*work.Millisecond, 1<<20)
	plan := p.Plan(p.Owner)
	after := p.costs.Total(plan)
	if err := Verify(g, 3, p.piece.districts(plan)); err != nil || len(plan) != 300 || p.proved || after > before/2 {
		t.Errorf("%g straight districts of %d, from %g; proved %t: %v", after, len(plan), before, p.proved, err)
	}
}

func TestOptimaOfEveryForm(t *testing.T) {
	for seed := range 1000 {
		e := enumerate(seed)
		if len(e.partitions) == 0 {
			continue
		}
		c := e.options.Constraints
		sampler, err := Sample(t.Context(), e.g, e.size, e.options)
		if err != nil {
			t.Fatal(err)
		}
		drawn, _ := sampler.Draw(0)
		if c.Districts > 0 && seed%2 == 0 {
			e.options.Constraints.Districts++ // the start's number is the one to keep
		}
		jumbled := Goal{Cost: func(m []int) float64 { return float64((3*m[0] + 5*m[len(m)-1] + len(m)) % 7) }}
		balance := Balance([]float64{3, 1, 4, 1, 5, 9}, 6)
		for i, goal := range []Goal{FewestDistricts(), MostDistricts(), balance, jumbled} {
			least := math.Inf(1)
			for _, partition := range e.partitions {
				var districts []graph.Star
				for _, set := range partition {
					districts = append(districts, graph.Around(set.Vertices()[0], set.Vertices()))
				}
				least = min(least, goal.Total(NewPlan(districts)))
			}
			best, proved, err := Optimise(t.Context(), e.g, e.size, NewPlan(drawn), goal, e.options)
			isWhole := best.Placed() == e.g.Len() && (c.Districts == 0 || best.Len() == c.Districts)
			if err != nil || !proved || !isWhole || goal.Total(best) != least {
				t.Fatalf("seed %d, goal %d: %g, proved %t, want %g: %v", seed, i, goal.Total(best), proved, least, err)
			}
		}
	}
}

func singletons(n int) Plan {
	districts := make([]graph.Star, n)
	for unit := range districts {
		districts[unit].Center = unit
	}
	return NewPlan(districts)
}

func TestFewestDistrictsStopsAtTheBoundOfAMapTooWideToSweep(t *testing.T) {
	g := testgraph.Rectangle(20, 20)
	c := Constraints{MaxSize: 4, Weights: slices.Repeat([]float64{10}, g.Len()), MaxWeight: 35}
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	best, proved, err := Optimise(ctx, g, 1, singletons(g.Len()), FewestDistricts(), Options{Constraints: c, Memory: 1})
	if err != nil || !proved || best.Len() != 134 {
		t.Errorf("%d districts, proved %t: %v", best.Len(), proved, err)
	}
}

func TestWindowsKeepTheNumberOfDistricts(t *testing.T) {
	g := testgraph.Rectangle(12, 12)
	start, _ := Solve(t.Context(), g, 3, Options{})
	f, _ := factorise(t.Context(), g, 2, Constraints{MaxSize: 4, Districts: 48})
	notThree := Goal{Cost: func(m []int) float64 { return float64(1 + 2*(len(m)%2)) }}
	p := newPolisher(f.pieces[0], start.Plan, notThree, 1)
	p.work(work.New(t.Context()), 50*work.Millisecond, 1)
	if plan := p.Plan(p.Owner); len(plan) != 48 || p.costs.Total(plan) >= 3*48 {
		t.Errorf("%d districts cost %g", len(plan), p.costs.Total(plan))
	}
}
