package draw_test

import (
	"fmt"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

func Example() {
	m, _ := maps.Load("grid:2x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}, {Center: 4, Leaves: []int{3, 5}}})
	scene := draw.NewScene(m)
	colours := draw.ColourPlan(m.Graph(), plan)
	for _, star := range plan.Districts() {
		fmt.Println(scene.Anchor(star.Center), draw.Hex(colours.Of(star.Center).RGB()))
	}
	// Output:
	// [1.5 -0.5] #e69f00
	// [1.5 -1.5] #56b4e9
}

// words is a painter that prints a picture's text, and leaves out the rest.
type words struct{}

func (words) Begin(width, height int, _ string)  { fmt.Println(width, "by", height) }
func (words) Path([]orb.Ring, draw.Style)        {}
func (words) Dot(orb.Point, float64, draw.Style) {}
func (words) Text(label draw.Label)              { fmt.Println(label.Text) }

func ExamplePlanPicture() {
	m, _ := maps.Load("grid:1x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	picture := draw.PlanPicture{
		Scene:   draw.NewScene(m),
		Plan:    plan,
		Colours: draw.ColourPlan(m.Graph(), plan),
		Caption: "One district",
	}
	picture.Paint(words{})
	// Output:
	// 438 by 242
	// 1
	// One district
	// center
}

func ExampleHistogram() {
	histogram := draw.Histogram{Title: "All plans", Axis: "Seats", First: 3, Shares: []float64{0.25, 0.75}}
	histogram.Paint(words{})
	// Output:
	// 760 by 480
	// All plans
	// Seats
	// 75%
	// 4
	// 25%
	// 3
}

// A terminal asks which unit is under each of its pixels.
func ExampleScene_Units() {
	m, _ := maps.Load("grid:1x2", maps.Options{})
	raster := geo.Raster{PixelWidth: 0.5, PixelHeight: 1, Columns: 5, Rows: 1}
	fmt.Println(draw.NewScene(m).Units(raster))
	// Output: [0 0 1 1 -1]
}

func ExampleSafe() {
	fmt.Printf("%+q\n", draw.Safe("Ward\n4\x1b[2J"))
	// Output: "Ward 4\ufffd[2J"
}
