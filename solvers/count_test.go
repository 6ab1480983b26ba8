package solvers_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func Example() {
	path := graph.New(6, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}, {A: 2, B: 3}, {A: 3, B: 4}, {A: 4, B: 5}})
	result, _ := solvers.Solve(context.Background(), path, 3, solvers.Options{})
	count, _ := solvers.Count(context.Background(), path, 3, solvers.Options{})
	fmt.Println(result.Verdict, result.Plan.Len(), result.Solvers, count)
	// Output: partition 2 [forest] 1
}

func TestCountsTalliesAndOptimaAgreeWithEnumeration(t *testing.T) {
	solvable := 0
	for seed := range 800 {
		random := testgraph.Seeded(seed)
		size := 1 + random.IntN(4)
		n := size * (2 + random.IntN(12/size-1))
		density := 0.25 + 0.3*random.Float64()
		g := testgraph.Where(n, func(int, int) bool { return random.Float64() < density })
		options := solvers.Options{}
		if seed%2 == 1 {
			options.Constraints = randomConstraints(n, random)
		}
		c := &options.Constraints
		votes := random.Perm(n)
		weigh := func(members []int) (sum float64) {
			for _, unit := range members {
				sum += float64(votes[unit])
			}
			return sum
		}
		stars, _ := testgraph.Allowed(g, size, c.Together, c.Apart, c.Centers)
		if seed%3 == 1 {
			c.MinWeight = float64(size*n) / 4
			c.MaxWeight = float64(size * n)
			for unit := range n {
				c.Weights = append(c.Weights, weigh([]int{unit}))
			}
			tooLight := func(star testgraph.Set) bool { return weigh(star.Vertices()) < c.MinWeight }
			stars = slices.DeleteFunc(stars, tooLight)
		}
		wins := func(members []int) bool { return weigh(members) > float64(size*(n-1))/2 }
		goal := solvers.Goal{
			Worst: seed%4 < 2,
			Cost:  func(members []int) float64 { return math.Mod(weigh(members), 7) },
		}
		price := func(plan [][]int) (total float64) {
			for _, members := range plan {
				if goal.Worst {
					total = max(total, goal.Cost(members))
				} else {
					total += goal.Cost(members)
				}
			}
			return total
		}

		partitions := testgraph.Partitions(n, stars)
		want := []int{}
		least := math.Inf(1)
		for _, partition := range partitions {
			var plan [][]int
			seats := 0
			for _, star := range partition {
				plan = append(plan, star.Vertices())
				if wins(star.Vertices()) {
					seats++
				}
			}
			want = append(want, make([]int, max(0, seats+1-len(want)))...)
			least = min(least, price(plan))
			want[seats]++
		}
		count, err := solvers.Count(t.Context(), g, size, options)
		tally, tallyErr := solvers.Tally(t.Context(), g, size, wins, options)
		err = errors.Join(err, tallyErr)
		if err != nil || count.Int64() != int64(len(partitions)) || fmt.Sprint(tally) != fmt.Sprint(want) {
			t.Fatalf("seed %d: %v and %v, want %d and %v: %v", seed, count, tally, len(partitions), want, err)
		}
		if partitions == nil {
			continue
		}
		solvable++
		best, proved, err := solvers.Optimise(t.Context(), g, size, solve(t, g, size, options).Plan, goal, options)
		var plan [][]int
		for _, star := range best.Stars() {
			plan = append(plan, star.Members())
		}
		if err != nil || !proved || price(plan) != least || best.Len()*size != n {
			t.Fatalf("seed %d: cost %g, proved %t, want %g: %v", seed, price(plan), proved, least, err)
		}
	}
	if solvable < 200 {
		t.Errorf("only %d graphs had a partition", solvable)
	}
}

// The tromino counts are OEIS A233320 and A215826, and the domino counts A099390.
func TestTilingCounts(t *testing.T) {
	for want, c := range map[string][3]int{
		"80092":                    {6, 6, 3},
		"45832761":                 {6, 9, 3},
		"12988816":                 {8, 8, 2},
		"112202208776036178000000": {14, 14, 2},
		"0":                        {10, 10, 4},
	} {
		g := testgraph.Shuffled(testgraph.Rectangle(c[0], c[1]), testgraph.Seeded(1))
		if count, err := solvers.Count(t.Context(), g, c[2], solvers.Options{}); err != nil || count.String() != want {
			t.Errorf("%v: %v, want %s: %v", c, count, want, err)
		}
	}
}

func TestTooWideIsAnErrorAndNeverAnEstimate(t *testing.T) {
	count, err := solvers.Count(t.Context(), testgraph.Rectangle(30, 30), 3, solvers.Options{Memory: 1 << 20})
	if !errors.Is(err, solvers.ErrTooWide) {
		t.Errorf("%v, %v", count, err)
	}
}

func TestSamplesAreUniform(t *testing.T) {
	const plans, each = 23, 400
	sampler, err := solvers.Sample(t.Context(), testgraph.Rectangle(3, 4), 3, solvers.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]float64{}
	chiSquared := 0.0
	for number := range plans * each {
		stars, _ := sampler.Draw(number)
		seen[fmt.Sprint(solvers.NewPlan(stars).Stars())]++
	}
	for _, times := range seen {
		chiSquared += (times - each) * (times - each) / each
	}
	if len(seen) != plans || chiSquared > 48.3 { // the 0.1% tail on 22 degrees of freedom
		t.Errorf("%d plans, chi-squared %.1f", len(seen), chiSquared)
	}
}

// A long ladder has over 2^64 matchings, and its first rung is in 1/φ of them.
func TestSamplesStayUniformPastOneWord(t *testing.T) {
	const rungs, draws = 200, 4000
	sampler, err := solvers.Sample(t.Context(), testgraph.Rectangle(rungs, 2), 2, solvers.Options{Seed: 1})
	if err != nil || sampler.Count().BitLen() < 128 {
		t.Fatal(err)
	}
	var ends [2]float64
	for number := range draws {
		stars, _ := sampler.Draw(number)
		for i, plan := 0, solvers.NewPlan(stars); i < 2; i++ {
			if unit := i * (2*rungs - 2); plan.District(unit) == plan.District(unit+1) {
				ends[i] += 1.0 / draws
			}
		}
	}
	if math.Abs(ends[0]-1/math.Phi) > 0.03 || math.Abs(ends[1]-1/math.Phi) > 0.03 {
		t.Errorf("the end rungs are in %v of the draws", ends)
	}
}

func TestStoppedOptimiserKeepsThePlanAndClaimsNothing(t *testing.T) {
	const side = 30
	g := testgraph.Rectangle(side, side)
	ctx, stop := context.WithCancel(t.Context())
	stop()
	start := solve(t, g, 3, solvers.Options{}).Plan
	bent := solvers.Goal{Cost: func(m []int) float64 { return math.Min(1, math.Abs(float64(m[0]+m[2]-2*m[1]))) }}
	best, proved, err := solvers.Optimise(ctx, g, 3, start, bent, solvers.Options{})
	if proved || err != nil || best.Len() != start.Len() {
		t.Errorf("stopped at once: %d districts, proved %t, %v", best.Len(), proved, err)
	}
}
