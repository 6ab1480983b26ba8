package testgraph

import (
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
)

// The steps from a cell to its later neighbours, on each lattice.
var (
	Rook     = [][2]int{{0, 1}, {1, 0}}
	Hexagons = [][2]int{{0, 1}, {1, 0}, {1, -1}}
	Queen    = [][2]int{{0, 1}, {1, 0}, {1, -1}, {1, 1}}
)

// Board returns a rectangle of a lattice, numbered row by row.
func Board(rows, columns int, steps [][2]int) *graph.Graph {
	var edges []graph.Edge
	for cell := range rows * columns {
		for _, step := range steps {
			row := cell/columns + step[0]
			column := cell%columns + step[1]
			if row < rows && 0 <= column && column < columns {
				edges = append(edges, graph.Edge{A: cell, B: row*columns + column})
			}
		}
	}
	return graph.New(rows*columns, edges)
}

// InASea returns a board with one more vertex, which borders its whole rim.
func InASea(rows, columns int, steps [][2]int) *graph.Graph {
	board := Board(rows, columns, steps)
	edges := slices.Collect(graph.Edges(board))
	sea := board.Len()
	for cell := range sea {
		if board.Degree(cell) < 2*len(steps) {
			edges = append(edges, graph.Edge{A: cell, B: sea})
		}
	}
	return graph.New(sea+1, edges)
}

// PlantedIn returns the part of a graph that stars laid at random cover, which therefore has a partition.
func PlantedIn(g *graph.Graph, size int, random *rand.Rand) *graph.Graph {
	taken := make([]bool, g.Len())
	var kept []int
	for _, center := range random.Perm(g.Len()) {
		free := slices.DeleteFunc(slices.Clone(g.Neighbours(center)), func(v int) bool { return taken[v] })
		if taken[center] || len(free) < size-1 {
			continue
		}
		random.Shuffle(len(free), func(a, b int) { free[a], free[b] = free[b], free[a] })
		for _, v := range append(free[:size-1], center) {
			taken[v] = true
			kept = append(kept, v)
		}
	}
	return graph.Induced(g, kept).Graph
}
