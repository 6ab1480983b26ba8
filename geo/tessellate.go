package geo

import (
	"errors"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/grid"
)

// Cells are laid over the box around the shapes, and those whose middle falls on
// a shape are kept. The area says how wide a cell should be. But ragged edges make
// the count jump about, so the width is corrected a few times, and the try that
// came nearest the count is kept.

// A Tessellation is shapes turned into cells.
type Tessellation struct {
	Cells     *grid.Set
	Placement Placement
	// Source is the shape under the middle of each cell.
	Source []int
	// Nearest gives a cell near each shape that is under none.
	Nearest map[int]int
}

const (
	// maxBoxCells is the most cells that the box around the shapes may hold. It bounds the memory of a try.
	maxBoxCells = 100_000_000
	// maxTries trades time against how near the count comes.
	maxTries = 8
	// closeEnough ends the tries once the count is off by no more than one part in this many.
	closeEnough = 100
	// fewestCells stands in for a count of none, so that the next width is smaller but not zero.
	fewestCells = 0.5
)

// A tessellator lays cells over flat shapes.
type tessellator struct {
	lattice   grid.Lattice
	rowHeight float64 // in widths of a cell
	shapes    []orb.MultiPolygon
	boxes     []orb.Bound
	box       orb.Bound // around them all
	area      float64
}

// Tessellate covers shapes with about count cells, regular on the ground at the map's middle.
func (s Space) Tessellate(shapes []orb.MultiPolygon, lattice grid.Lattice, count int) (Tessellation, error) {
	flat, squeeze := s.flatten(shapes)
	t := newTessellator(flat, lattice)
	best, width, err := t.fit(count)
	if err != nil {
		return best, err
	}
	left := t.box.Left() / squeeze
	if s == LonLat && t.box.Center()[0]/squeeze > 180 {
		left -= 360
	}
	best.Placement = Placement{
		width / squeeze, 0, left,
		0, width, t.box.Top(),
	}
	best.findNearest(flat, func(p orb.Point) orb.Point {
		return orb.Point{(p[0] - t.box.Left()) / width, (p[1] - t.box.Top()) / width}
	})
	return best, nil
}

func newTessellator(shapes []orb.MultiPolygon, lattice grid.Lattice) *tessellator {
	t := &tessellator{
		lattice:   lattice,
		rowHeight: lattice.Middle(grid.Cell{})[1] - lattice.Middle(grid.Cell{Row: 1})[1],
		shapes:    shapes,
		boxes:     make([]orb.Bound, len(shapes)),
	}
	var corners orb.MultiPoint
	for u, shape := range shapes {
		if box, ok := Bound(shape); ok {
			t.boxes[u] = box
			t.area += Plane.Area(shape)
			corners = append(corners, box.Min, box.Max)
		}
	}
	t.box = corners.Bound()
	return t
}

// fit returns the try that comes nearest to count cells, and their width.
func (t *tessellator) fit(count int) (best Tessellation, bestWidth float64, err error) {
	width := math.Sqrt(t.area / float64(count) / t.rowHeight)
	leastMiss := math.MaxInt
	for range maxTries {
		try, err := t.lay(width)
		if err != nil {
			return best, 0, err
		}
		cells := try.Cells.Len()
		miss := max(cells-count, count-cells)
		if cells > 0 && miss < leastMiss {
			best, bestWidth = try, width
			leastMiss = miss
			if closeEnough*miss <= count {
				break
			}
		}
		width *= math.Sqrt(max(float64(cells), fewestCells) / float64(count))
	}
	if best.Cells == nil {
		return best, 0, errors.New("no cell falls on the shapes; ask for more cells")
	}
	return best, bestWidth, nil
}

// lay returns the cells of this width that fall on the shapes.
func (t *tessellator) lay(width float64) (Tessellation, error) {
	columns := (t.box.Right()-t.box.Left())/width + 2
	rows := (t.box.Top()-t.box.Bottom())/width/t.rowHeight + 1
	fits := columns*rows <= maxBoxCells // false for NaN
	if !fits {
		return Tessellation{}, errors.New("the shapes have no area, or are too far apart for cells of that size")
	}
	// Pixels are half a cell wide, so that rows of hexagons can take turns.
	r := Raster{
		Corner:      orb.Point{t.box.Left() - width/4, t.box.Top()},
		PixelWidth:  width / 2,
		PixelHeight: width * t.rowHeight,
		Columns:     2*int(columns) + 1,
		Rows:        int(rows),
	}
	return pickCells(r.Paint(t.shapes, t.boxes), r.Columns, t.lattice), nil
}

// pickCells keeps the cells whose middle pixel is on a shape.
func pickCells(pixels []int32, perRow int, lattice grid.Lattice) (t Tessellation) {
	var cells []grid.Cell
	for row := range len(pixels) / perRow {
		for column := range perRow/2 - 1 {
			cell := grid.Cell{Row: row, Column: column}
			middle := int(2 * lattice.Middle(cell)[0])
			if shape := pixels[row*perRow+middle]; shape >= 0 {
				cells = append(cells, cell)
				t.Source = append(t.Source, int(shape))
			}
		}
	}
	t.Cells = grid.New(lattice, cells)
	return t
}

func (t *Tessellation) findNearest(flat []orb.MultiPolygon, toLattice func(orb.Point) orb.Point) {
	hasCell := make([]bool, len(flat))
	for _, shape := range t.Source {
		hasCell[shape] = true
	}
	t.Nearest = map[int]int{}
	for shape := range flat {
		if !hasCell[shape] {
			t.Nearest[shape] = nearestCell(t.Cells, toLattice(Anchor(flat[shape])))
		}
	}
}

// nearestCell takes a point in the lattice's own plane.
func nearestCell(cells *grid.Set, at orb.Point) int {
	lattice := cells.Lattice()
	if number, ok := cells.Find(lattice.CellAt(at)); ok {
		return number
	}
	nearest := 0
	least := math.Inf(1)
	for number := range cells.Len() {
		distance := planar.DistanceSquared(lattice.Middle(cells.Cell(number)), at)
		if distance < least {
			nearest, least = number, distance
		}
	}
	return nearest
}
