package solvers_test

import (
	"context"
	"fmt"
	"log"

	"districts/solvers"
	"districts/solvers/graph"
)

// ring returns n units in a circle, each bordering the next.
func ring(n int) *graph.Graph {
	var borders []graph.Edge
	for unit := range n {
		borders = append(borders, graph.Edge{A: unit, B: (unit + 1) % n})
	}
	return graph.New(n, borders)
}

// ringPlan is one of the three partitions of a ring of six into threes.
func ringPlan() solvers.Plan {
	return solvers.NewPlan([]graph.Star{
		{Center: 1, Leaves: []int{0, 2}},
		{Center: 4, Leaves: []int{3, 5}},
	})
}

func printPlan(plan solvers.Plan) {
	for _, star := range plan.Districts() {
		fmt.Println(star.Members(), "around", star.Center)
	}
}

func ExampleSolve() {
	options := solvers.Options{Constraints: solvers.Constraints{Centers: []int{0}}}
	result, err := solvers.Solve(context.Background(), ring(6), 3, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	printPlan(result.Plan)
	// Output:
	// partition
	// [0 1 5] around 0
	// [2 3 4] around 3
}

func ExampleSolve_impossible() {
	result, err := solvers.Solve(context.Background(), ring(7), 3, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict, result.Reason.Cause)
	fmt.Println(result.Plan.Len(), "districts; optimal:", result.Optimal())
	// Output:
	// impossible indivisible
	// 2 districts; optimal: true
}

func ExampleRepair() {
	// A new constraint parts two units of one district.
	apart := solvers.Constraints{Apart: []graph.Edge{{A: 0, B: 1}}}
	touched := []int{0, 1}
	plan, _, err := solvers.Repair(context.Background(), ring(6), 3, ringPlan(), touched, apart)
	if err != nil {
		log.Fatal(err)
	}
	printPlan(plan)
	// Output:
	// [0 4 5] around 5
	// [1 2 3] around 2
}

func ExampleCount() {
	count, err := solvers.Count(context.Background(), ring(6), 3, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(count)
	// Output: 3
}

func ExampleSample() {
	sampler, err := solvers.Sample(context.Background(), ring(6), 3, solvers.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	stars, err := sampler.Draw(0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("drew one of", sampler.Count(), "partitions, with", len(stars), "districts")
	// Output: drew one of 3 partitions, with 2 districts
}

func ExampleOptimise() {
	population := []float64{10, 20, 30, 10, 10, 10}
	largest := solvers.Goal{
		Worst: true,
		Cost: func(members []int) (people float64) {
			for _, unit := range members {
				people += population[unit]
			}
			return people
		},
	}
	start := ringPlan()
	best, proved, err := solvers.Optimise(context.Background(), ring(6), 3, start, largest, solvers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the largest district goes from", largest.Total(start), "to", largest.Total(best))
	fmt.Println("proved:", proved)
	printPlan(best)
	// Output:
	// the largest district goes from 60 to 50
	// proved: true
	// [0 1 5] around 0
	// [2 3 4] around 3
}
