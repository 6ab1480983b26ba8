package refit

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo"
	"districts/maps/internal/source"
)

// cellSlack is how far a feature's middle may be from its cell's, in widths.
// More would let other shapes pass for cells, and less would refuse rounded coordinates.
const cellSlack = 0.1

// cellOf returns the cell of the saved lattice that a feature is, if it is one.
func (f Features) cellOf(feature int) (cell [2]int, ok bool) {
	if f.Shapes == nil || len(f.Shapes[feature]) != 1 {
		return cell, false
	}
	ring := slices.Clone(f.Shapes[feature][0][0])
	if p := f.Saved.Placement; p != nil {
		for i, corner := range ring {
			ring[i] = unplace(*p, corner)
		}
	}
	box := ring.Bound()
	middle := box.Center()
	if !(math.Abs(middle[0]) < source.MaxCell/2 && math.Abs(middle[1]) < source.MaxCell/2) {
		return cell, false
	}
	nearest := f.Saved.Lattice.CellAt(middle)
	centred := planar.Distance(middle, f.Saved.Lattice.Middle(nearest)) < cellSlack
	return [2]int{nearest.Row, nearest.Column}, centred && math.Abs(box.Right()-box.Left()-1) < 2*cellSlack
}

// unplace is the inverse of p.Apply.
func unplace(p geo.Placement, at orb.Point) orb.Point {
	x, y := at[0]-p[2], at[1]-p[5]
	determinant := p[0]*p[4] - p[1]*p[3]
	return orb.Point{(p[4]*x - p[1]*y) / determinant, (p[0]*y - p[3]*x) / determinant}
}

// byCells returns nil unless every feature is a cell, which one of a reprojected lattice may not be.
func (m *matcher) byCells() []int {
	if m.Saved.Lattice == "" {
		return nil
	}
	cells := make([][2]int, len(m.Records))
	for feature := range cells {
		cell, ok := m.cellOf(feature)
		if !ok {
			return nil
		}
		cells[feature] = cell
	}
	return byKeys(cells, m.Saved.Cells)
}
