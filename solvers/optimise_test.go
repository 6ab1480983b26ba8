package solvers

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// polished improves a board's first plan of threes by windows alone.
func polished(t *testing.T, side, size int, c Constraints, goal Goal) (before, after Result) {
	g := testgraph.Rectangle(side, side)
	before, _ = Solve(t.Context(), g, 3, Options{})
	trial := engine.Trial{Steps: 100 * work.Millisecond, Uses: func(name string) bool {
		return name == "goal-enumeration" || name == "goal-windows"
	}}
	after, err := solveOnTrial(t.Context(), g, size, Options{Constraints: c, Start: before.Plan, Goals: []Goal{goal}}, trial)
	if err != nil || after.Verdict != Partition || after.Cheapest[0] {
		t.Fatalf("%s, proved %v: %v", after.Verdict, after.Cheapest, err)
	}
	return before, after
}

func TestWindowsImproveAMapTooWideToSweep(t *testing.T) {
	straight := Goal{Cost: func(m []int) float64 {
		if m[0]+m[2] == 2*m[1] {
			return 1
		}
		return 0
	}}
	before, after := polished(t, 30, 3, Constraints{}, straight)
	if straight.Total(after.Plan) > straight.Total(before.Plan)/2 {
		t.Errorf("%g straight districts, from %g", straight.Total(after.Plan), straight.Total(before.Plan))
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
	notThree := Goal{Cost: func(m []int) float64 { return float64(1 + 2*(len(m)%2)) }}
	_, after := polished(t, 12, 2, Constraints{MaxSize: 4, Districts: 48}, notThree)
	if after.Plan.Len() != 48 || notThree.Total(after.Plan) >= 3*48 {
		t.Errorf("%d districts cost %g", after.Plan.Len(), notThree.Total(after.Plan))
	}
}

func TestALongStripIsTalliedByHalvesAsInOneSweep(t *testing.T) {
	e := Ensemble{Graph: testgraph.Rectangle(3, longPiece/2), Size: 3}
	score := func(members []int) int { return members[0] % 3 }
	byHalves, err := e.Tally(t.Context(), score)
	if err != nil {
		t.Fatal(err)
	}
	e.Caps = []Cap{{Score: func([]int) int { return 0 }}} // which every plan meets, and halves do not take
	whole, err := e.Tally(t.Context(), score)
	if err != nil || fmt.Sprint(whole) != fmt.Sprint(byHalves) {
		t.Errorf("the tallies differ: %v", err)
	}
}
