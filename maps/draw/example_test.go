package draw_test

import (
	"fmt"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

func Example() {
	m, _ := maps.Load("grid:2x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}, {Center: 4, Leaves: []int{3, 5}}})
	scene, colours := draw.NewScene(m), draw.ColourPlan(m.Graph(), plan)
	for _, star := range plan.Districts() {
		fmt.Println(scene.Anchor(star.Center), draw.Hex(colours.Of(star.Center).RGB()))
	}
	// Output:
	// [1.5 -0.5] #e69f00
	// [1.5 -1.5] #56b4e9
}

func ExampleSafe() {
	fmt.Printf("%+q\n", draw.Safe("Ward\n4\x1b[2J"))
	// Output: "Ward 4\ufffd[2J"
}
