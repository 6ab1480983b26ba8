package grid_test

import (
	"slices"
	"testing"

	"districts/grid"
)

func TestNeighboursShareASide(t *testing.T) {
	for lattice, sides := range map[grid.Lattice]int{grid.Square: 4, grid.Hex: 6} {
		for _, c := range []grid.Cell{{}, {Row: 1, Column: 5}, {Row: -3, Column: -2}} {
			around := lattice.AppendNeighbours(nil, c, false)
			if len(around) != sides || lattice.CellAt(lattice.Middle(c)) != c {
				t.Fatalf("%s %v: neighbours %v, middle in %v", lattice, c, around, lattice.CellAt(lattice.Middle(c)))
			}
			for _, next := range around {
				shared := 0
				for _, corner := range lattice.Outline(next)[1:] {
					if slices.Contains(lattice.Outline(c), corner) {
						shared++
					}
				}
				if shared != 2 {
					t.Errorf("%s: %v and %v share %d corners", lattice, c, next, shared)
				}
			}
		}
	}
}

func TestFarApartCellsAreFound(t *testing.T) {
	far := grid.Cell{Row: 1 << 30, Column: 1 << 30}
	set := grid.New(grid.Square, []grid.Cell{{}, far})
	if number, ok := set.Find(far); !ok || number != 1 {
		t.Errorf("Find = %d, %t", number, ok)
	}
	if _, ok := set.Find(grid.Cell{Row: 1}); ok {
		t.Error("found a cell that is not there")
	}
}
