// Package geo measures polygons: which ones share a border and how long it
// is, their areas, and how to lay them flat.
//
// Rings are closed and may wind either way. A point is inside a polygon when
// an odd number of its rings surround it, so the order of rings does not matter.
//
// Start from a [Space]. [Space.Borders] finds which shapes border which,
// [Space.Lattice] recognises shapes that are cells, and [Space.Tessellate] turns
// any shapes into cells. [Space.Flatten], [Anchor] and [Raster] serve drawing.
package geo

import (
	"iter"
	"math"

	"github.com/paulmach/orb"

	"districts/geo/internal/contact"
	"districts/internal/parallel"
)

// A Space says what coordinates mean.
type Space int

// The spaces.
const (
	Plane  Space = iota // projected, or abstract
	LonLat              // degrees east and north
)

// poleSlack is how far past a pole, in degrees, rounding may have put a point.
const poleSlack = 1e-3

// GuessSpace takes shapes to be in degrees if they all could be.
func GuessSpace(shapes []orb.MultiPolygon) Space {
	for _, shape := range shapes {
		box, ok := Bound(shape)
		pastATurn := box.Min[0] < -360 || box.Max[0] > 360
		pastAPole := box.Min[1] < -90-poleSlack || box.Max[1] > 90+poleSlack
		if ok && (pastATurn || pastAPole) {
			return Plane
		}
	}
	return LonLat
}

// Bound returns the box around every ring of a shape; ok is false if it has no points.
func Bound(shape orb.MultiPolygon) (box orb.Bound, ok bool) {
	left, right := math.Inf(1), math.Inf(-1)
	bottom, top := math.Inf(1), math.Inf(-1)
	for _, polygon := range shape {
		for _, ring := range polygon {
			for _, p := range ring {
				// Comparing is faster than min and max, which look out for NaN.
				if p[0] < left {
					left = p[0]
				}
				if p[0] > right {
					right = p[0]
				}
				if p[1] < bottom {
					bottom = p[1]
				}
				if p[1] > top {
					top = p[1]
				}
			}
		}
	}
	return orb.Bound{Min: orb.Point{left, bottom}, Max: orb.Point{right, top}}, left <= right
}

// shapeBoxes returns the box around each shape, and the zero box for an empty one.
func shapeBoxes(shapes []orb.MultiPolygon) []orb.Bound {
	boxes := make([]orb.Bound, len(shapes))
	parallel.Each(len(shapes), func(u int) {
		if box, ok := Bound(shapes[u]); ok {
			boxes[u] = box
		}
	})
	return boxes
}

// segments yields a shape's segments of positive length, each with the number
// of its second point among the shape's points.
func segments(shape orb.MultiPolygon) iter.Seq2[int, *contact.Segment] {
	return func(yield func(int, *contact.Segment) bool) {
		first := 0
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i := 1; i < len(ring); i++ {
					if ring[i-1] == ring[i] {
						continue
					}
					if !yield(first+i, (*contact.Segment)(ring[i-1:i+1])) {
						return
					}
				}
				first += len(ring)
			}
		}
	}
}
