package gadgets_test

import (
	"context"
	"fmt"

	"districts/solvers"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// Partitioning a split graph finds sets that hold each element once.
func Example() {
	gadget, _ := gadgets.Split([][]int{{0, 1, 2}, {2, 3, 4}, {3, 4, 5}})
	result, _ := solvers.Solve(context.Background(), gadget.Graph, gadget.Size, solvers.Options{})
	fmt.Println(gadget.Decode(result.Plan.Stars()))
	// Output: [[0 1 2] [3 4 5]] <nil>
}

// A path of three becomes cells on a grid, whose partition gives the path back.
func ExampleGrid() {
	path := graph.New(3, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}})
	gadget, _ := gadgets.Grid(path)
	result, _ := solvers.Solve(context.Background(), gadget.Graph, gadget.Size, solvers.Options{})
	fmt.Println(gadget.Decode(result.Plan.Stars()))
	// Output: [[0 1 2]] <nil>
}

// Both triples are needed and both hold element 2, so there is no matching, and no partition.
func ExampleChordal() {
	gadget, _ := gadgets.Chordal([][]int{{0, 1, 2}, {3, 4, 2}})
	result, _ := solvers.Solve(context.Background(), gadget.Graph, gadget.Size, solvers.Options{})
	fmt.Println(result.Verdict)
	// Output: impossible
}

// A known answer becomes a partition with no search.
func ExampleGadget_Encode() {
	gadget, _ := gadgets.Bipartite([][]int{{0, 1, 2}, {0, 4, 5}, {3, 4, 5}})
	partition, err := gadget.Encode(gadgets.Answer{{0, 1, 2}, {3, 4, 5}})
	fmt.Println(gadget.Graph.Len(), "units in", len(partition), "districts", err)
	// Output: 21 units in 7 districts <nil>
}
