// Package geo measures polygons: which ones share a border and how long it
// is, their areas, and how to lay them flat.
//
// Rings are closed and may wind either way. A point is inside a polygon when
// an odd number of its rings surround it, so the order of rings does not matter.
package geo

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"
)

// A Space says what coordinates mean.
type Space int

// The spaces.
const (
	Plane  Space = iota // projected, or abstract
	LonLat              // degrees east and north
)

// GuessSpace takes shapes to be in degrees if they all could be.
func GuessSpace(shapes []orb.MultiPolygon) Space {
	const slack = 1e-3
	for _, shape := range shapes {
		if box, ok := Bound(shape); ok &&
			(box.Min[0] < -360 || box.Max[0] > 360 || box.Min[1] < -90-slack || box.Max[1] > 90+slack) {
			return Plane
		}
	}
	return LonLat
}

// Bound returns the box around every ring of a shape; ok is false if it has no points.
func Bound(shape orb.MultiPolygon) (box orb.Bound, ok bool) {
	left, bottom, right, top := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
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
	inParallel(len(shapes), func(u int) {
		if box, ok := Bound(shapes[u]); ok {
			boxes[u] = box
		}
	})
	return boxes
}

// inParallel calls work for 0 to n-1 on every core, and waits.
func inParallel(n int, work func(i int)) {
	workers := runtime.GOMAXPROCS(0)
	batch := max(1, n/(64*workers))
	var taken atomic.Int64
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for end := 0; end < n; {
				end = int(taken.Add(int64(batch)))
				for i := end - batch; i < min(end, n); i++ {
					work(i)
				}
			}
		})
	}
	group.Wait()
}
