package grid

import (
	"maps"
	"slices"
)

// A dense table is used while it has no more places than this for each cell, and
// these to spare. More buys fast look-ups on emptier maps with memory.
const (
	placesPerCell = 64
	sparePlaces   = 1024
)

// A Set is a list of distinct cells, numbered from 0. It never changes.
type Set struct {
	lattice  Lattice
	cells    []Cell // given to New
	added    []Cell // given to With
	min, max Cell

	// The first cells are indexed by a dense table over their box, unless that
	// would be mostly empty. The others are indexed by a map.
	corner  Cell
	columns int
	dense   []int32 // number + 1
	sparse  map[Cell]int
}

// New numbers distinct cells in the order given. It keeps the slice.
func New(lattice Lattice, cells []Cell) *Set {
	s := &Set{lattice: lattice, cells: cells}
	if len(cells) == 0 {
		return s
	}
	s.min, s.max = cells[0], cells[0]
	s.enclose(cells)
	rows := s.max.Row - s.min.Row + 1
	columns := s.max.Column - s.min.Column + 1
	if rows > (placesPerCell*len(cells)+sparePlaces)/columns {
		s.sparse = make(map[Cell]int, len(cells))
		for i, c := range cells {
			s.sparse[c] = i
		}
		return s
	}
	s.corner = s.min
	s.columns = columns
	s.dense = make([]int32, rows*columns)
	for i, c := range cells {
		row, column := c.Row-s.corner.Row, c.Column-s.corner.Column
		s.dense[row*columns+column] = int32(i + 1)
	}
	return s
}

// Rectangle returns a full rectangle of squares, in reading order.
func Rectangle(rows, columns int) *Set {
	cells := make([]Cell, 0, rows*columns)
	for row := range rows {
		for column := range columns {
			cells = append(cells, Cell{row, column})
		}
	}
	return New(Square, cells)
}

func (s *Set) enclose(cells []Cell) {
	for _, c := range cells {
		s.min = Cell{min(s.min.Row, c.Row), min(s.min.Column, c.Column)}
		s.max = Cell{max(s.max.Row, c.Row), max(s.max.Column, c.Column)}
	}
}

// With returns the set with new, distinct cells numbered after the others.
// Its cost follows the cells added since New.
func (s *Set) With(cells ...Cell) *Set {
	next := *s
	if s.Len() == 0 && len(cells) > 0 {
		next.min, next.max = cells[0], cells[0]
	}
	next.enclose(cells)
	next.added = slices.Concat(s.added, cells)
	next.sparse = make(map[Cell]int, len(s.sparse)+len(cells))
	maps.Copy(next.sparse, s.sparse)
	for i, c := range cells {
		next.sparse[c] = s.Len() + i
	}
	return &next
}

// Lattice returns the shape of the cells.
func (s *Set) Lattice() Lattice { return s.lattice }

// Len returns the number of cells.
func (s *Set) Len() int { return len(s.cells) + len(s.added) }

// Cell returns the cell with this number.
func (s *Set) Cell(number int) Cell {
	if number < len(s.cells) {
		return s.cells[number]
	}
	return s.added[number-len(s.cells)]
}

// Bounds returns the top left and bottom right corners of the box around the cells.
func (s *Set) Bounds() (topLeft, bottomRight Cell) { return s.min, s.max }

// Find returns the number of a cell, if it is in the set.
func (s *Set) Find(c Cell) (number int, ok bool) {
	// As a uint, a negative number is too large, so one comparison checks both ends.
	column := c.Column - s.corner.Column
	if uint(column) < uint(s.columns) {
		at := (c.Row-s.corner.Row)*s.columns + column
		if uint(at) < uint(len(s.dense)) && s.dense[at] != 0 {
			return int(s.dense[at] - 1), true
		}
	}
	if len(s.sparse) > 0 {
		number, ok = s.sparse[c]
	}
	return number, ok
}

// AppendNeighbours appends the numbers of the cells next to a cell of the set.
func (s *Set) AppendNeighbours(numbers []int, number int, corners bool) []int {
	var around [8]Cell
	for _, c := range s.lattice.AppendNeighbours(around[:0], s.Cell(number), corners) {
		if neighbour, ok := s.Find(c); ok {
			numbers = append(numbers, neighbour)
		}
	}
	return numbers
}
