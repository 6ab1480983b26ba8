package export_test

import (
	"fmt"
	"os"
	"path/filepath"

	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
	"districts/solvers/graph"
)

func Example() {
	folder, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "plan.csv")

	m, _ := maps.Load("grid:1x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	export.Document{Map: m, Size: 3, Plan: &plan}.Write(path)

	written, _ := os.ReadFile(path)
	fmt.Print(string(written))
	// Output:
	// id,district
	// r1c1,1
	// r1c2,1
	// r1c3,1
}

// With no plan, a document is the map alone, for other programs to read.
func ExampleDocument_Write() {
	folder, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "map.edges")

	m, _ := maps.Load("grid:1x3", maps.Options{})
	export.Document{Map: m}.Write(path)

	written, _ := os.ReadFile(path)
	fmt.Print(string(written))
	// Output:
	// r1c1 r1c2
	// r1c2 r1c3
}

func ExampleDocument_Check() {
	fmt.Println(export.Document{Plan: &solvers.Plan{}}.Check("plan.pdf"))
	// Output: cannot write plan.pdf: the extension names the format, and must be one of .csv .geojson .svg .png
}

func ExampleDocument_Save() {
	folder, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "work.geojson")

	m, _ := maps.Load("grid:1x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	export.Document{Map: m, Size: 3, Plan: &plan}.Save(path, "")

	again, _ := maps.Load(path, maps.Options{})
	work, _ := again.SavedWork()
	fmt.Println(work.Plan.Len(), "district of", work.Size)
	// Output: 1 district of 3
}
