// Package testgraph makes graphs for tests, and finds the truth about small
// ones by exhaustive search that shares no code with the solvers.
package testgraph

import (
	"math/rand/v2"
	"slices"
	"strings"

	"districts/grid"
	"districts/solvers/graph"
)

// Seeded returns a repeatable source of random numbers.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

// FromPairs builds a graph from its edges' ends, two numbers an edge.
func FromPairs(n int, ends ...int) *graph.Graph {
	var edges []graph.Edge
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, graph.Edge{A: pair[0], B: pair[1]})
	}
	return graph.New(n, edges)
}

// Where builds the graph whose edges are the pairs a < b that pass a test.
func Where(n int, joined func(a, b int) bool) *graph.Graph {
	var ends []int
	for b := range n {
		for a := range b {
			if joined(a, b) {
				ends = append(ends, a, b)
			}
		}
	}
	return FromPairs(n, ends...)
}

// Sparse returns a random graph with two to five neighbours a vertex.
func Sparse(n int, random *rand.Rand) *graph.Graph {
	chance := (2 + 3*random.Float64()) / float64(n)
	return Where(n, func(int, int) bool { return random.Float64() < chance })
}

// Cells returns the graph of a set of squares, numbered as given.
func Cells(cells []grid.Cell) *graph.Graph {
	set := grid.New(grid.Square, cells)
	return graph.FromRows(len(cells), 2*len(cells), func(v int, row []int) []int {
		return set.AppendNeighbours(row, v, false)
	})
}

// Shape returns the graph of the cells of a box that pass a test.
func Shape(rows, columns int, has func(row, column int) bool) *graph.Graph {
	var cells []grid.Cell
	for row := range rows {
		for column := range columns {
			if has(row, column) {
				cells = append(cells, grid.Cell{Row: row, Column: column})
			}
		}
	}
	return Cells(cells)
}

// Rectangle returns a full grid.
func Rectangle(rows, columns int) *graph.Graph {
	return Shape(rows, columns, func(int, int) bool { return true })
}

// Picture returns the grid drawn with # for a cell, rows parted by white space.
func Picture(picture string) *graph.Graph {
	rows := strings.Fields(picture)
	return Shape(len(rows), len(rows[0]), func(row, column int) bool { return rows[row][column] == '#' })
}

// Planted returns a ragged grid that has a partition.
func Planted(side, size int, random *rand.Rand) *graph.Graph {
	return Shape(side, side, PlantedCells(side, size, random))
}

// PlantedCells drops random stars on a square until none fits, and says which cells they cover.
func PlantedCells(side, size int, random *rand.Rand) func(row, column int) bool {
	board := Rectangle(side, side)
	taken := make([]bool, side*side)
	for _, center := range random.Perm(side * side) {
		free := slices.DeleteFunc(slices.Clone(board.Neighbours(center)), func(v int) bool { return taken[v] })
		if taken[center] || len(free) < size-1 {
			continue
		}
		random.Shuffle(len(free), func(i, j int) { free[i], free[j] = free[j], free[i] })
		for _, v := range append(free[:size-1], center) {
			taken[v] = true
		}
	}
	return func(row, column int) bool { return taken[row*side+column] }
}
