package geo

import (
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"
)

// A Raster is a box of pixels laid over the plane. Rows run down from its top left corner.
type Raster struct {
	Corner                  orb.Point
	PixelWidth, PixelHeight float64
	Columns, Rows           int
}

// Middle returns the middle of a pixel.
func (r Raster) Middle(column, row int) orb.Point {
	return orb.Point{r.Corner[0] + (float64(column)+0.5)*r.PixelWidth, r.Corner[1] - (float64(row)+0.5)*r.PixelHeight}
}

// A scan is a raster being painted. It multiplies, since division is most of the cost of a large map.
type scan struct {
	Raster
	perX, perY float64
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
	pixels, bands := slices.Repeat([]int32{-1}, r.Columns*r.Rows), 1
	if len(shapes) > 20_000 {
		bands = 2
	}
	var painters sync.WaitGroup
	for band := range bands {
		top, bottom := band*r.Rows/bands, (band+1)*r.Rows/bands
		s := scan{r, 1 / r.PixelWidth, 1 / r.PixelHeight}
		s.Corner[1], s.Rows = r.Corner[1]-float64(top)*r.PixelHeight, bottom-top
		painters.Go(func() { s.paint(shapes, boxes, pixels[top*r.Columns:bottom*r.Columns]) })
	}
	painters.Wait()
	return pixels
}

func (r *scan) paint(shapes []orb.MultiPolygon, boxes []orb.Bound, pixels []int32) {
	crossings := make([][]int, r.Rows)
	for number, box := range boxes {
		top, bottom := r.rowFrom(box.Max[1]), r.rowFrom(box.Min[1])
		if top >= bottom || r.columnFrom(box.Min[0]) >= r.columnFrom(box.Max[0]) {
			continue
		}
		for _, polygon := range shapes[number] {
			first, last := bottom, top
			for _, ring := range polygon {
				from, to := r.cross(ring, crossings)
				first, last = min(first, from), max(last, to)
			}
			for row := first; row < last; row++ {
				slices.Sort(crossings[row])
				for at := 0; at+1 < len(crossings[row]); at += 2 {
					for column := crossings[row][at]; column < crossings[row][at+1]; column++ {
						pixels[row*r.Columns+column] = int32(number)
					}
				}
				crossings[row] = crossings[row][:0]
			}
		}
	}
}

// cross notes where a ring crosses the middle of each row, and returns the rows reached.
func (r *scan) cross(ring orb.Ring, crossings [][]int) (first, last int) {
	first, previous := r.Rows, 0
	for i, b := range ring {
		current := r.rowFrom(b[1])
		for row := min(previous, current); i > 0 && row < max(previous, current); row++ {
			a := ring[i-1]
			x := a[0] + (r.Middle(0, row)[1]-a[1])/(b[1]-a[1])*(b[0]-a[0])
			crossings[row] = append(crossings[row], r.columnFrom(x))
		}
		first, last, previous = min(first, current), max(last, current), current
	}
	return first, last
}
