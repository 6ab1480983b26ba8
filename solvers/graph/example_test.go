package graph_test

import (
	"fmt"
	"slices"

	"districts/solvers/graph"
)

func Example() {
	g := graph.New(5, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}, {A: 3, B: 4}})
	for _, piece := range graph.Components(g) {
		fmt.Println(piece.Origin)
	}
	fmt.Println(graph.StarOn(g, []int{0, 1, 2}))
	// Output:
	// [0 1 2]
	// [3 4]
	// {1 [0 2]} true
}

func ExampleFromRows() {
	const n = 4
	ring := graph.FromRows(n, n, func(v int, row []int) []int {
		return append(row, (v+1)%n, (v+n-1)%n)
	})
	fmt.Println(ring.Neighbours(0))
	fmt.Println(slices.Collect(graph.Edges(ring)))
	// Output:
	// [1 3]
	// [{0 1} {0 3} {1 2} {2 3}]
}

// A star found in a piece is lifted back to the numbers of the whole.
func ExampleInduced() {
	path := graph.New(5, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}, {A: 2, B: 3}, {A: 3, B: 4}})
	piece := graph.Induced(path, []int{2, 3, 4})
	star, _ := graph.StarOn(piece, []int{0, 1, 2})
	fmt.Println(star)
	fmt.Println(piece.LiftStars([]graph.Star{star}))
	// Output:
	// {1 [0 2]}
	// [{3 [2 4]}]
}

// Each edit is a new version, and the earlier ones stay as they were.
func ExampleLayer() {
	path := graph.Layer(graph.New(3, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}}))
	cut := path.Switch(false, 1)
	bridged := cut.Link(true, graph.Edge{A: 0, B: 2})
	fmt.Println(path.Neighbours(0), cut.Neighbours(0), bridged.Neighbours(0))
	// Output: [1] [] [2]
}

func ExampleTable() {
	var before graph.Table[string]
	draft := before.Draft()
	draft.Set(7, "Polk")
	after := draft.Done()
	fmt.Printf("%q %q\n", before.At(7), after.At(7))
	// Output: "" "Polk"
}
