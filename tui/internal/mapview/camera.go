package mapview

import (
	"math"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/grid"
	"districts/maps/draw"
)

// A Camera is the part of a scene that fills a box of terminal cells.
type Camera struct {
	Columns, Rows int
	middle        orb.Point
	across, down  float64 // cells for one unit of length in the scene
	snapped       bool    // lattice cells cover whole terminal cells
}

// A terminal cell is about twice as tall as it is wide.
const cellAspect = 2

// Fit returns the camera that shows a whole scene as large as looks right.
func Fit(scene *draw.Scene, columns, rows int) Camera {
	box := scene.Bound()
	c := Camera{Columns: columns, Rows: rows, middle: box.Center()}
	if scene.Kind == draw.Timeline {
		// Time fills the width, and each lane takes two rows if they fit.
		c.across, c.down, c.snapped = float64(columns)/(box.Right()-box.Left()), 2, true
		c.middle[1] = max(c.middle[1], box.Top()-float64(rows)/2/c.down)
		return c
	}
	const widest = 18 // columns for a usual unit
	across := min(float64(columns)/(box.Right()-box.Left()), cellAspect*float64(rows)/stretch(scene)/(box.Top()-box.Bottom()))
	if scene.Kind == draw.Cells {
		return c.scaled(scene, latticeScale(min(across, widest/3)))
	}
	return c.scaled(scene, min(across, widest/scene.Pitch()))
}

// stretch makes a row of hexagons as tall as a row of squares.
func stretch(scene *draw.Scene) float64 {
	if scene.Kind != draw.Cells {
		return 1
	}
	lattice := scene.Map.Cells().Lattice()
	return 1 / (lattice.Middle(grid.Cell{})[1] - lattice.Middle(grid.Cell{Row: 1})[1])
}

// latticeScale rounds down to a scale at which all cells look alike.
func latticeScale(across float64) float64 {
	if across >= 2 {
		return 2 * math.Floor(across/2)
	}
	return 1 / math.Ceil(1/across-1e-9)
}

func (c Camera) scaled(scene *draw.Scene, across float64) Camera {
	if c.across = across; scene.Kind != draw.Timeline {
		c.down, c.snapped = across*stretch(scene)/cellAspect, scene.Kind == draw.Cells
	}
	return c
}

// Resized returns the camera at the same place and scale, for another box.
func (c Camera) Resized(columns, rows int) Camera {
	c.Columns, c.Rows = columns, rows
	return c
}

// Zoom steps in or out, keeping the point under a cell where it is.
func (c Camera) Zoom(scene *draw.Scene, in bool, column, row int) Camera {
	const step = 1.5
	across := c.across / step
	if in {
		across = c.across * step
	}
	if scene.Kind == draw.Cells {
		if across = latticeScale(across); in && across <= c.across {
			across = latticeScale(2 * c.across)
		}
	}
	if whole := Fit(scene, c.Columns, c.Rows); !in && across < whole.across/6 || in && across*scene.Pitch() > closest(scene) {
		return c
	}
	before, next := c.PointAt(column, row), c.scaled(scene, across)
	after := next.PointAt(column, row)
	next.middle = orb.Point{c.middle[0] + before[0] - after[0], c.middle[1] + before[1] - after[1]}
	return next
}

// closest returns the most columns that a usual unit may take. Polygons can be
// far smaller than the usual one.
func closest(scene *draw.Scene) float64 {
	if scene.Kind == draw.Cells {
		return 24
	}
	return 1e5
}

// Pan moves the camera by whole cells.
func (c Camera) Pan(columns, rows int) Camera {
	c.middle = orb.Point{c.middle[0] + float64(columns)/c.across, c.middle[1] - float64(rows)/c.down}
	return c
}

// Holds reports whether a cell is in view.
func (c Camera) Holds(column, row int) bool {
	return column >= 0 && column < c.Columns && row >= 0 && row < c.Rows
}

// Reveal pans as little as it takes to show a point clear of the edges.
func (c Camera) Reveal(p orb.Point) Camera {
	column, row := c.CellOf(p)
	if c.Holds(column, row) {
		return c
	}
	beyond := func(at, length int) int { return at - max(length/4, min(at, length-1-length/4)) }
	return c.Pan(beyond(column, c.Columns), beyond(row, c.Rows))
}

// corner returns the scene's point at the top left.
func (c Camera) corner() orb.Point {
	left, top := c.middle[0]*c.across-float64(c.Columns)/2, c.middle[1]*c.down+float64(c.Rows)/2
	if c.snapped {
		left, top = math.Floor(left+0.501), math.Floor(top+0.501)
	}
	return orb.Point{left / c.across, top / c.down}
}

// Place returns where a point of the scene falls, in cells.
func (c Camera) Place(p orb.Point) orb.Point {
	const nudge = 1e-6 // so that a point on a cell's edge always falls the same way
	corner := c.corner()
	return orb.Point{(p[0]-corner[0])*c.across - nudge, (corner[1]-p[1])*c.down - nudge}
}

// CellOf returns the cell that a point of the scene falls in.
func (c Camera) CellOf(p orb.Point) (column, row int) {
	at := c.Place(p)
	return int(math.Floor(at[0])), int(math.Floor(at[1]))
}

// PointAt returns the scene's point in the middle of a cell.
func (c Camera) PointAt(column, row int) orb.Point {
	corner := c.corner()
	return orb.Point{corner[0] + (float64(column)+0.5)/c.across, corner[1] - (float64(row)+0.5)/c.down}
}

// raster has four pixels a cell.
func (c Camera) raster() geo.Raster {
	return geo.Raster{Corner: c.corner(), PixelWidth: 0.5 / c.across, PixelHeight: 0.5 / c.down, Columns: 2 * c.Columns, Rows: 2 * c.Rows}
}

// Cropped returns the camera with the empty rows and columns around the scene cut off.
func (c Camera) Cropped(scene *draw.Scene) Camera {
	box := scene.Bound()
	return c.Resized(min(c.Columns, int(math.Ceil((box.Right()-box.Left())*c.across))), min(c.Rows, int(math.Ceil((box.Top()-box.Bottom())*c.down))))
}
