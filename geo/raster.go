package geo

import (
	"math"
	"slices"

	"districts/internal/parallel"

	"github.com/paulmach/orb"
)

// Shapes are painted by scan lines. Each ring notes the columns at which it
// crosses the middle of each row. Sorted, the crossings of a row lead in and out
// of the polygon by turns, so the pixels between the first and the second are
// inside, and so on. The crossings are empty again before the next polygon.

// A map of more shapes than this is painted in two bands at once. Each band looks
// at every box, so on a small map the second core does not pay.
const (
	manyShapes    = 20_000
	parallelBands = 2
)

// A Raster is a box of pixels laid over the plane. Rows run down from its top left corner.
type Raster struct {
	Corner                  orb.Point
	PixelWidth, PixelHeight float64
	Columns, Rows           int
}

// Middle returns the middle of a pixel.
func (r Raster) Middle(column, row int) orb.Point {
	return orb.Point{
		r.Corner[0] + (float64(column)+0.5)*r.PixelWidth,
		r.Corner[1] - (float64(row)+0.5)*r.PixelHeight,
	}
}

// A scan is a raster being painted. It multiplies, since division is most of the cost of a large map.
type scan struct {
	Raster
	perX, perY float64 // pixels in a unit of the plane
}

// columnFrom and rowFrom return the first pixel whose middle is past a coordinate.
func (r *scan) columnFrom(x float64) int { return firstPast((x-r.Corner[0])*r.perX, r.Columns) }
func (r *scan) rowFrom(y float64) int    { return firstPast((r.Corner[1]-y)*r.perY, r.Rows) }

func firstPast(offset float64, count int) int {
	switch {
	case offset <= 0.5:
		return 0
	case offset < float64(count):
		return int(math.Ceil(offset - 0.5))
	}
	return count
}

// Paint returns, for each pixel in reading order, the number of the shape over
// its middle, or -1. Boxes holds each shape's [Bound].
func (r Raster) Paint(shapes []orb.MultiPolygon, boxes []orb.Bound) []int32 {
	pixels := slices.Repeat([]int32{-1}, r.Columns*r.Rows)
	bands := 1
	if len(shapes) > manyShapes {
		bands = parallelBands
	}
	parallel.Each(bands, func(band int) {
		top := band * r.Rows / bands
		bottom := (band + 1) * r.Rows / bands
		s := scan{r, 1 / r.PixelWidth, 1 / r.PixelHeight}
		s.Corner[1] -= float64(top) * r.PixelHeight
		s.Rows = bottom - top
		s.paint(shapes, boxes, pixels[top*r.Columns:bottom*r.Columns])
	})
	return pixels
}

func (r *scan) paint(shapes []orb.MultiPolygon, boxes []orb.Bound, pixels []int32) {
	crossings := make([][]int, r.Rows)
	for number, box := range boxes {
		top, bottom := r.rowFrom(box.Max[1]), r.rowFrom(box.Min[1])
		if top >= bottom || r.columnFrom(box.Min[0]) >= r.columnFrom(box.Max[0]) {
			continue // it is over no pixel's middle
		}
		for _, polygon := range shapes[number] {
			first, last := bottom, top
			for _, ring := range polygon {
				from, to := r.cross(ring, crossings)
				first, last = min(first, from), max(last, to)
			}
			for row := first; row < last; row++ {
				fillRow(pixels[row*r.Columns:], crossings[row], int32(number))
				crossings[row] = crossings[row][:0]
			}
		}
	}
}

// fillRow paints from each crossing that leads in to the next, which leads out.
func fillRow(pixels []int32, crossings []int, shape int32) {
	slices.Sort(crossings)
	for at := 0; at+1 < len(crossings); at += 2 {
		for column := crossings[at]; column < crossings[at+1]; column++ {
			pixels[column] = shape
		}
	}
}

// cross notes where a ring crosses the middle of each row, and returns the rows reached.
func (r *scan) cross(ring orb.Ring, crossings [][]int) (first, last int) {
	first = r.Rows
	previous := 0
	for i, point := range ring {
		current := r.rowFrom(point[1])
		if i > 0 {
			for row := min(previous, current); row < max(previous, current); row++ {
				x := xAt(ring[i-1], point, r.Middle(0, row)[1])
				crossings[row] = append(crossings[row], r.columnFrom(x))
			}
		}
		first, last = min(first, current), max(last, current)
		previous = current
	}
	return first, last
}
