// Package grid holds sets of square or hexagonal cells.
//
// A [Lattice] knows where a [Cell] lies and which cells are next to it. A [Set]
// numbers the cells that a map has, and finds a cell's number in constant time.
package grid

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// A Cell is a place on a lattice. Rows run down and columns to the right.
type Cell struct{ Row, Column int }

// String names the cell as maps do: the cell at row 0, column 0 is "r1c1".
func (c Cell) String() string { return string(c.AppendName(make([]byte, 0, 16))) }

// AppendName appends the cell's name to text.
func (c Cell) AppendName(text []byte) []byte {
	text = strconv.AppendInt(append(text, 'r'), int64(c.Row+1), 10)
	return strconv.AppendInt(append(text, 'c'), int64(c.Column+1), 10)
}

// A Lattice is the shape of the cells.
type Lattice string

// Hexagons stand on a corner, and odd rows are pushed half a cell to the right.
const (
	Square Lattice = "square"
	Hex    Lattice = "hex"
)

// hexRow is the distance between rows of hexagons that are one wide.
var hexRow = math.Sqrt(3) / 2

// hexCorners go once round a hexagon from its foot, in half widths and sixths of a row from its middle.
var hexCorners = [...][2]int{{0, -4}, {1, -2}, {1, 2}, {0, 4}, {-1, 2}, {-1, -2}, {0, -4}}

// AppendNeighbours appends the cells that share a side with c, in reading
// order. With corners, squares that share only a corner count too.
func (l Lattice) AppendNeighbours(cells []Cell, c Cell, corners bool) []Cell {
	row, column := c.Row, c.Column
	first, last := column, column // the columns reached in the rows above and below
	switch {
	case l == Hex:
		pushed := row & 1
		first, last = column+pushed-1, column+pushed
	case corners:
		first, last = column-1, column+1
	}
	for at := first; at <= last; at++ {
		cells = append(cells, Cell{row - 1, at})
	}
	cells = append(cells, Cell{row, column - 1}, Cell{row, column + 1})
	for at := first; at <= last; at++ {
		cells = append(cells, Cell{row + 1, at})
	}
	return cells
}

// Middle returns the middle of a cell in a plane where cells are one wide and y runs up.
func (l Lattice) Middle(c Cell) orb.Point {
	if l == Hex {
		return orb.Point{float64(c.Column) + 0.5 + float64(c.Row&1)/2, -(float64(c.Row) + 0.5) * hexRow}
	}
	return orb.Point{float64(c.Column) + 0.5, -float64(c.Row) - 0.5}
}

// CellAt returns the cell that holds a point of the plane of [Lattice.Middle].
func (l Lattice) CellAt(p orb.Point) Cell {
	if l != Hex {
		return Cell{int(math.Floor(-p[1])), int(math.Floor(p[0]))}
	}
	// A hexagon holds the points nearest its middle, which is in the row just above or just below.
	var nearest Cell
	least := math.Inf(1)
	upper := int(math.Floor(-p[1]/hexRow - 0.5))
	for row := upper; row <= upper+1; row++ {
		c := Cell{row, int(math.Floor(p[0] - float64(row&1)/2))}
		middle := l.Middle(c)
		dx, dy := p[0]-middle[0], p[1]-middle[1]
		if distance := dx*dx + dy*dy; distance < least {
			nearest, least = c, distance
		}
	}
	return nearest
}

// Outline returns the closed, counter-clockwise ring of a cell. Neighbours
// get bit-identical corners.
func (l Lattice) Outline(c Cell) orb.Ring {
	if l != Hex {
		x, y := float64(c.Column), float64(-c.Row)
		return orb.Ring{{x, y - 1}, {x + 1, y - 1}, {x + 1, y}, {x, y}, {x, y - 1}}
	}
	// Corners lie on whole numbers of half widths and sixths of a row.
	x := 2*c.Column + 1 + (c.Row & 1)
	y := -6*c.Row - 3
	ring := make(orb.Ring, len(hexCorners))
	for i, step := range hexCorners {
		ring[i] = orb.Point{float64(x+step[0]) / 2, float64(y+step[1]) * (hexRow / 6)}
	}
	return ring
}
