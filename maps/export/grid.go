package export

import (
	"bufio"
	"errors"

	"districts/grid"
	"districts/internal/setting"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

func writeGrid(w *bufio.Writer, d Document) error {
	cells := d.Map.Cells()
	g := d.Map.Graph()
	if cells == nil || cells.Lattice() != grid.Square {
		return setting.Say("a .grid holds only square cells; "+
			"write .edges or .geojson, or turn polygons into cells with %s", setting.Grid.As("N"))
	}
	for unit := range graph.Vertices(g) {
		if !hasGridBorders(cells, g, unit) {
			return errors.New("a .grid joins exactly the cells that share a side, and this map has other borders; " +
				"write .edges or .geojson")
		}
	}
	first, last := cells.Bounds()
	first = grid.Cell{Row: min(first.Row, 0), Column: min(first.Column, 0)} // so that ids stay the same
	lineBytes := last.Column - first.Column + 2                             // with its newline
	if last.Row-first.Row > source.MaxBytes/lineBytes {
		return errors.New("the cells are too far apart for a .grid; write .edges or .geojson")
	}
	for row := first.Row; row <= last.Row; row++ {
		for column := first.Column; column <= last.Column; column++ {
			if unit, ok := cells.Find(grid.Cell{Row: row, Column: column}); ok && g.Has(unit) {
				w.WriteByte('#')
			} else {
				w.WriteByte('.')
			}
		}
		w.WriteByte('\n')
	}
	return nil
}

// hasGridBorders reports whether a unit borders the units beside it, and no others.
func hasGridBorders(cells *grid.Set, g graph.View, unit int) bool {
	sides := 0
	for _, beside := range cells.AppendNeighbours(make([]int, 0, 4), unit, false) {
		if !g.Has(beside) {
			continue
		}
		if !graph.Adjacent(g, unit, beside) {
			return false
		}
		sides++
	}
	return sides == len(g.Neighbours(unit))
}
