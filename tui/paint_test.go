package tui_test

import (
	"fmt"

	"github.com/charmbracelet/x/ansi"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui"
)

func ExamplePaint() {
	m, _ := maps.Load("grid:1x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	picture := draw.PlanPicture{Scene: draw.NewScene(m), Plan: plan, Colours: draw.ColourPlan(m.Graph(), plan)}
	fmt.Print(ansi.Strip(tui.Paint(picture, 6, 1)))
	// Output: ╶─●─╴
}
