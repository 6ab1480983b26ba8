package grid_test

import (
	"fmt"

	"github.com/paulmach/orb"

	"districts/grid"
)

func Example() {
	set := grid.Rectangle(2, 2).With(grid.Cell{Row: 0, Column: 2})
	for _, number := range set.AppendNeighbours(nil, 1, false) {
		fmt.Println(set.Cell(number))
	}
	// Output:
	// r1c1
	// r1c3
	// r2c2
}

func ExampleSet_Find() {
	set := grid.New(grid.Hex, []grid.Cell{{Row: 0, Column: 0}, {Row: 1, Column: 0}})
	fmt.Println(set.Find(grid.Cell{Row: 1, Column: 0}))
	fmt.Println(set.Find(grid.Cell{Row: 0, Column: 1}))
	// Output:
	// 1 true
	// 0 false
}

func ExampleLattice_AppendNeighbours() {
	cell := grid.Cell{Row: 1, Column: 1}
	fmt.Println(grid.Square.AppendNeighbours(nil, cell, false))
	fmt.Println(grid.Hex.AppendNeighbours(nil, cell, false))
	// Output:
	// [r1c2 r2c1 r2c3 r3c2]
	// [r1c2 r1c3 r2c1 r2c3 r3c2 r3c3]
}

func ExampleLattice_CellAt() {
	cell := grid.Square.CellAt(orb.Point{2.2, -0.9})
	fmt.Println(cell, grid.Square.Middle(cell))
	// Output: r1c3 [2.5 -0.5]
}
