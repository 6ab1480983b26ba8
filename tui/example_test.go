package tui_test

import (
	"context"
	"errors"
	"fmt"
	"time"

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

// The editor takes over the terminal until the user quits.
func ExampleEdit() {
	m, _ := maps.Load("iowa", maps.Options{})
	err := tui.Edit(context.Background(), tui.Options{Map: m, Size: 3, Time: 10 * time.Second})
	if errors.Is(err, tui.ErrInterrupted) {
		fmt.Println("any unsaved work was kept")
	}
}
