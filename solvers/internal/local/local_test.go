package local

import (
	"math"
	"slices"
	"testing"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func randomProblem(meter *work.Meter, seed int) *cover.Problem {
	random := testgraph.Seeded(seed)
	size := 2 + random.IntN(2)
	g := testgraph.Sparse(size*(3+random.IntN(2)), random)
	return cover.List(meter, g, size, nil)
}

func isPlan(p *cover.Problem, stars []int32) bool {
	var units []int32
	for _, star := range stars {
		units = append(units, p.Members(star)...)
	}
	slices.Sort(units)
	return len(slices.Compact(units)) == p.Placed(stars)
}

// eachPlan visits every plan that adds some of the stars to one.
func eachPlan(p *cover.Problem, plan, stars []int32, visit func([]int32)) {
	visit(plan)
	for i, star := range stars {
		if longer := append(plan, star); isPlan(p, longer) {
			eachPlan(p, longer, stars[i+1:], visit)
		}
	}
}

func randomPlan(p *cover.Problem, seed int) (plan []int32) {
	for _, star := range testgraph.Seeded(seed).Perm(p.Stars()) {
		if longer := append(plan, int32(star)); isPlan(p, longer) {
			plan = longer
		}
	}
	return plan
}

func TestCrossoverIsTheBestPlanOfBoth(t *testing.T) {
	meter := work.New(t.Context())
	beatsBoth := 0
	for seed := range 300 {
		random := testgraph.Seeded(seed)
		p := cover.List(meter, testgraph.Sparse(18, random), 2+random.IntN(2), nil)
		older, newer := randomPlan(p, seed), randomPlan(p, seed+1)
		most := 0
		eachPlan(p, nil, slices.Concat(older, newer), func(plan []int32) { most = max(most, len(plan)) })
		blended := Crossover(p, older, newer)
		if !isPlan(p, blended) || len(blended) != most {
			t.Fatalf("seed %d: %v and %v blend to %v, want %d stars", seed, older, newer, blended, most)
		}
		if most > max(len(older), len(newer)) {
			beatsBoth++
		}
	}
	if beatsBoth == 0 {
		t.Error("no blend beat both of its plans")
	}
}

func TestPruningKeepsEveryPartition(t *testing.T) {
	meter := work.New(t.Context())
	pruned := 0
	for seed := range 300 {
		p := randomProblem(meter, seed)
		dead := hopeless(meter, p)
		if !slices.Contains(dead, true) {
			continue
		}
		pruned++
		all := make([]int32, p.Stars())
		for star := range all {
			all[star] = int32(star)
		}
		eachPlan(p, nil, all, func(plan []int32) {
			if p.Placed(plan) == p.Units && slices.ContainsFunc(plan, func(star int32) bool { return dead[star] }) {
				t.Fatalf("seed %d: partition %v has a pruned star", seed, plan)
			}
		})
	}
	if pruned < 30 {
		t.Errorf("only %d maps were pruned", pruned)
	}
}

func TestBeliefsFindThePairsOfAPath(t *testing.T) {
	p := cover.New(4, 2, []int32{0, 1, 1, 2, 2, 3})
	got := chances(work.New(t.Context()), p, make([]bool, p.Stars()))
	for star, want := range []float64{1, 0, 1} {
		if math.Abs(float64(got[star])-want) > 0.02 {
			t.Errorf("star %d has chance %g, want about %g", star, got[star], want)
		}
	}
}

func TestGuidedSearchScoresItsBestPlanTruly(t *testing.T) {
	meter := work.New(t.Context())
	for seed := range 100 {
		random := testgraph.Seeded(seed)
		p := cover.List(meter, testgraph.Sparse(60, random), 3+random.IntN(2), nil)
		search := NewWeighting(p, nil, uint64(seed))
		search.Guide(meter)
		for burst := range 6 {
			meter.Within(20*work.Microsecond, func() { search.Run(meter, p.Units) })
			if burst%2 == 0 {
				search.Return(meter)
			} else {
				search.Join(meter, randomPlan(p, burst))
			}
			if best := search.Best(); !isPlan(p, best) || p.Score(best) != search.BestScore() {
				t.Fatalf("seed %d: %v is scored %d", seed, best, search.BestScore())
			}
		}
	}
}

func TestPoolFindsAPartitionJustIfItsPlansHoldOne(t *testing.T) {
	meter := work.New(t.Context())
	found := 0
	for seed := range 300 {
		p := randomProblem(meter, seed)
		pool := NewPool(p)
		var stars []int32
		for i := range 4 {
			plan := randomPlan(p, seed+i)
			plan = plan[min(1, len(plan)):] // so that none is a partition itself
			pool.Add(plan)
			stars = append(stars, plan...)
		}
		want := false
		eachPlan(p, nil, stars, func(plan []int32) { want = want || p.Placed(plan) == p.Units })
		got := pool.Partition(meter)
		if !isPlan(p, got) || (p.Placed(got) == p.Units) != want {
			t.Fatalf("seed %d: got %v, but a partition among %v is %t", seed, got, stars, want)
		}
		if want {
			found++
		}
	}
	if found < 10 {
		t.Errorf("only %d pools held a partition", found)
	}
}
