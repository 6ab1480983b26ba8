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

// The columns that a usual unit may take. More shows its shape better, and less of what is around it.
const (
	widestFittedUnit = 18
	widestFittedCell = 6
	widestFittedLane = 8 // for a length of one lane's height
	widestZoomedCell = 24
	widestZoomedUnit = 1e5 // polygons can be far smaller than the usual one
)

const (
	// zoomStep trades the presses needed to get close against losing one's place.
	zoomStep = 1.5
	// mostShrink is how many times smaller than fitted a scene may get: room to paint around it, without losing it.
	mostShrink = 6
	// rowsPerLane leaves a row for spokes between the bars of a timeline.
	rowsPerLane = 2
)

// Fit returns the camera that shows a whole scene as large as looks right.
func Fit(scene *draw.Scene, columns, rows int) Camera {
	box := scene.Bound()
	c := Camera{Columns: columns, Rows: rows, middle: box.Center()}
	if scene.Kind == draw.Timeline {
		return c.fitLanes(scene)
	}
	fillsWidth := float64(columns) / (box.Right() - box.Left())
	fillsHeight := cellAspect * float64(rows) / stretch(scene) / (box.Top() - box.Bottom())
	across := min(fillsWidth, fillsHeight)
	if scene.Kind == draw.Cells {
		return c.scaled(scene, latticeScale(min(across, widestFittedCell)))
	}
	return c.scaled(scene, min(across, widestFittedUnit/scene.Pitch()))
}

// fitLanes fills the width, and keeps the top lane in view.
func (c Camera) fitLanes(scene *draw.Scene) Camera {
	box := scene.Bound()
	c.across = float64(c.Columns) / (box.Right() - box.Left())
	c.down = rowsPerLane
	c.snapped = true
	if scene.IsLayered() {
		c.across = min(c.across, widestFittedLane)
		// Only at half and twice the usual height do all bars look alike.
		switch roomPerLane := float64(c.Rows) / (box.Top() - box.Bottom()); {
		case roomPerLane < rowsPerLane:
			c.down /= 2
		case min(roomPerLane, c.across) >= 2*rowsPerLane:
			c.down *= 2
		}
	}
	c.middle[1] = max(c.middle[1], box.Top()-float64(c.Rows)/2/c.down)
	return c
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
	const roundOff = 1e-9 // so that a scale already of this form stays
	return 1 / math.Ceil(1/across-roundOff)
}

func (c Camera) scaled(scene *draw.Scene, across float64) Camera {
	c.across = across
	if scene.Kind != draw.Timeline {
		c.down = across * stretch(scene) / cellAspect
		c.snapped = scene.Kind == draw.Cells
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
	across := c.across / zoomStep
	if in {
		across = c.across * zoomStep
	}
	if scene.Kind == draw.Cells {
		across = latticeScale(across)
		if in && across <= c.across { // rounding undid the step
			across = latticeScale(2 * c.across)
		}
	}
	tooFar := !in && across < Fit(scene, c.Columns, c.Rows).across/mostShrink
	tooClose := in && across*scene.Pitch() > closest(scene)
	if tooFar || tooClose {
		return c
	}
	next := c.scaled(scene, across)
	before := c.PointAt(column, row)
	after := next.PointAt(column, row)
	next.middle = orb.Point{c.middle[0] + before[0] - after[0], c.middle[1] + before[1] - after[1]}
	return next
}

// closest returns the most columns that a usual unit may take.
func closest(scene *draw.Scene) float64 {
	if scene.Kind == draw.Cells {
		return widestZoomedCell
	}
	return widestZoomedUnit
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
	beyond := func(at, length int) int {
		margin := length / 4 // so that the next few steps need no pan
		return at - max(margin, min(at, length-1-margin))
	}
	return c.Pan(beyond(column, c.Columns), beyond(row, c.Rows))
}

// corner returns the scene's point at the top left.
func (c Camera) corner() orb.Point {
	left := c.middle[0]*c.across - float64(c.Columns)/2
	top := c.middle[1]*c.down + float64(c.Rows)/2
	if c.snapped {
		const overHalf = 0.501 // so that an exact half always rounds the same way
		left, top = math.Floor(left+overHalf), math.Floor(top+overHalf)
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
	return geo.Raster{
		Corner:      c.corner(),
		PixelWidth:  0.5 / c.across,
		PixelHeight: 0.5 / c.down,
		Columns:     2 * c.Columns,
		Rows:        2 * c.Rows,
	}
}

// Cropped returns the camera with the empty rows and columns around the scene cut off.
func (c Camera) Cropped(scene *draw.Scene) Camera {
	box := scene.Bound()
	columns := int(math.Ceil((box.Right() - box.Left()) * c.across))
	rows := int(math.Ceil((box.Top() - box.Bottom()) * c.down))
	return c.Resized(min(c.Columns, columns), min(c.Rows, rows))
}
