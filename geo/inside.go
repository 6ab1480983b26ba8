package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A level line enters and leaves a polygon by turns, so a point is inside when an
// odd number of sides cross the line to one side of it. A side counts from its
// lower end up to, but without, its upper one, so a corner is never crossed twice.

// A span is a level stretch inside a polygon.
type span struct {
	middle orb.Point
	width  float64
}

// xAt returns the x at height y of the line through a and b, which is not level.
func xAt(a, b orb.Point, y float64) float64 {
	return a[0] + (y-a[1])/(b[1]-a[1])*(b[0]-a[0])
}

// crossingAt returns where the line at height y crosses the side from a to b.
func crossingAt(a, b orb.Point, y float64) (x float64, ok bool) {
	if (a[1] > y) == (b[1] > y) {
		return 0, false
	}
	return xAt(a, b, y), true
}

// crossings returns where the line at height y crosses the rings, from left to right.
func crossings(polygon orb.Polygon, y float64) (xs []float64) {
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			if x, ok := crossingAt(ring[i-1], ring[i], y); ok {
				xs = append(xs, x)
			}
		}
	}
	slices.Sort(xs)
	return xs
}

func widestSpan(polygon orb.Polygon, y float64) (widest span, ok bool) {
	for pair := range slices.Chunk(crossings(polygon, y), 2) {
		if len(pair) < 2 {
			break
		}
		left, right := pair[0], pair[1]
		if right-left > widest.width {
			widest = span{middle: orb.Point{(left + right) / 2, y}, width: right - left}
			ok = true
		}
	}
	return widest, ok
}

// maxOffCentre is how far from the middle of its span a centroid may be, as a share
// of the span, and still be the anchor. More lets marks come nearer the edge.
const maxOffCentre = 0.25

// Anchor returns a point well inside the largest part of a flat shape, where a
// mark belongs. A shape with no area gets one of its corners.
func Anchor(shape orb.MultiPolygon) orb.Point {
	var part orb.Polygon
	var anchor orb.Point
	largest := -1.0
	for _, polygon := range shape {
		for _, ring := range polygon {
			centroid, area := planar.CentroidArea(ring)
			if math.Abs(area) > largest && len(ring) > 0 {
				part = polygon
				anchor = centroid
				largest = math.Abs(area)
			}
		}
	}
	if inside, ok := widestSpan(part, anchor[1]); ok {
		// The centroid looks best, unless it is outside or near the edge.
		if math.Abs(anchor[0]-inside.middle[0]) > maxOffCentre*inside.width {
			return inside.middle
		}
	}
	return anchor
}

// A probe is a point inside a numbered ring or shape, which stands for it.
type probe struct {
	at     orb.Point
	number int
}

// probesInside returns the numbers of the probes inside a shape, and reorders
// the probes. It walks the outline once for them all, since a long coast may
// have thousands of islands.
func probesInside(shape orb.MultiPolygon, probes []probe) (numbers []int) {
	if len(probes) == 0 {
		return nil
	}
	byHeight := func(p probe, y float64) int { return cmp.Compare(p.at[1], y) }
	slices.SortFunc(probes, func(p, q probe) int { return byHeight(p, q.at[1]) })
	oddCrossings := make([]bool, len(probes))
	for _, segment := range segments(shape) {
		a, b := segment[0], segment[1]
		i, _ := slices.BinarySearchFunc(probes, min(a[1], b[1]), byHeight)
		for ; i < len(probes) && probes[i].at[1] < max(a[1], b[1]); i++ {
			if p := probes[i].at; p[0] < xAt(a, b, p[1]) {
				oddCrossings[i] = !oddCrossings[i]
			}
		}
	}
	for i, odd := range oddCrossings {
		if odd {
			numbers = append(numbers, probes[i].number)
		}
	}
	slices.Sort(numbers)
	return numbers
}
