package geo

import (
	"errors"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/grid"
)

// A Tessellation is shapes turned into cells.
type Tessellation struct {
	Cells     *grid.Set
	Placement Placement
	// Source is the shape under the middle of each cell.
	Source []int
	// Nearest gives a cell near each shape that is under none.
	Nearest map[int]int
}

// maxTessellation is the most cells that the box around the shapes may hold.
const maxTessellation = 200_000_000

// Tessellate covers shapes with about count cells, regular on the ground at the map's middle.
func (s Space) Tessellate(shapes []orb.MultiPolygon, lattice grid.Lattice, count int) (Tessellation, error) {
	flat, squeeze := s.flatten(shapes)
	boxes, area := make([]orb.Bound, len(flat)), 0.0
	var whole orb.MultiPoint
	for u, shape := range flat {
		if box, ok := Bound(shape); ok {
			boxes[u], area, whole = box, area+Plane.Area(shape), append(whole, box.Min, box.Max)
		}
	}
	box, rowHeight := whole.Bound(), lattice.Middle(grid.Cell{})[1]-lattice.Middle(grid.Cell{Row: 1})[1]
	var best Tessellation
	bestWidth, width := 0.0, math.Sqrt(area/float64(count)/rowHeight)
	miss := func(cells int) int { return max(cells-count, count-cells) }
	// Ragged edges make the count jump about, so a few widths are tried.
	for try := 0; try < 8 && (best.Cells == nil || 100*miss(best.Cells.Len()) > count); try++ {
		columns, rows := (box.Right()-box.Left())/width+2, (box.Top()-box.Bottom())/width/rowHeight+1
		if !(columns*rows <= maxTessellation/2) {
			return best, errors.New("the shapes have no area, or are too far apart for cells of that size")
		}
		// Pixels are half a cell wide, so that rows of hexagons can take turns.
		r := Raster{orb.Point{box.Left() - width/4, box.Top()}, width / 2, width * rowHeight, 2*int(columns) + 1, int(rows)}
		t := pickCells(r.Paint(flat, boxes), r.Columns, lattice)
		if t.Cells.Len() > 0 && (best.Cells == nil || miss(t.Cells.Len()) < miss(best.Cells.Len())) {
			best, bestWidth = t, width
		}
		width *= math.Sqrt(max(float64(t.Cells.Len()), 0.5) / float64(count))
	}
	if best.Cells == nil {
		return best, errors.New("no cell falls on the shapes; ask for more cells")
	}
	best.Placement = Placement{bestWidth / squeeze, 0, box.Left() / squeeze, 0, bestWidth, box.Top()}
	if s == LonLat && box.Center()[0]/squeeze > 180 {
		best.Placement[2] -= 360
	}
	best.findNearest(flat, func(p orb.Point) orb.Point {
		return orb.Point{(p[0] - box.Left()) / bestWidth, (p[1] - box.Top()) / bestWidth}
	})
	return best, nil
}

func pickCells(pixels []int32, perRow int, lattice grid.Lattice) (t Tessellation) {
	var cells []grid.Cell
	for row := range len(pixels) / perRow {
		for column := range perRow/2 - 1 {
			cell := grid.Cell{Row: row, Column: column}
			if shape := pixels[row*perRow+int(2*lattice.Middle(cell)[0])]; shape >= 0 {
				cells, t.Source = append(cells, cell), append(t.Source, int(shape))
			}
		}
	}
	t.Cells = grid.New(lattice, cells)
	return t
}

func (t *Tessellation) findNearest(flat []orb.MultiPolygon, toLattice func(orb.Point) orb.Point) {
	under, lattice := make([]bool, len(flat)), t.Cells.Lattice()
	for _, shape := range t.Source {
		under[shape] = true
	}
	t.Nearest = map[int]int{}
	for shape := range flat {
		if under[shape] {
			continue
		}
		at := toLattice(Anchor(flat[shape]))
		nearest, inside := t.Cells.Find(lattice.CellAt(at))
		for cell := 0; !inside && cell < t.Cells.Len(); cell++ {
			if planar.DistanceSquared(lattice.Middle(t.Cells.Cell(cell)), at) < planar.DistanceSquared(lattice.Middle(t.Cells.Cell(nearest)), at) {
				nearest = cell
			}
		}
		t.Nearest[shape] = nearest
	}
}
