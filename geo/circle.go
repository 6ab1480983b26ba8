package geo

// The smallest circle around some points rests on two or three of them. Keep
// the smallest circle around a few, take in the point farthest outside it, and
// drop those that it no longer rests on. The radius grows each round, so the
// rounds end, and in practice after a handful. Elzinga and Hearn, 1972.

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// CircleArea returns the area of the smallest circle that holds a shape. For
// degrees the circle lies on the ground, and its area is in square metres.
func (s Space) CircleArea(shape orb.MultiPolygon) float64 {
	count := 0
	for _, polygon := range shape {
		for _, ring := range polygon {
			count += len(ring)
		}
	}
	if count == 0 {
		return 0
	}
	points := make([]orb.Point, 0, count)
	for _, polygon := range shape {
		for _, ring := range polygon {
			points = append(points, ring...)
		}
	}
	if s == LonLat {
		layOnGround(points)
	}
	return math.Pi * smallestCircle(points).radiusSquared
}

type circle struct {
	center        orb.Point
	radiusSquared float64
	// rests are the points that fix it.
	rests []orb.Point
}

func smallestCircle(points []orb.Point) circle {
	c := circle{center: points[0], rests: points[:1]}
	for {
		outside, reach := farthest(c.center, points)
		if reach <= c.radiusSquared {
			return c
		}
		wider := c.through(outside)
		if !(wider.radiusSquared > c.radiusSquared) { // only rounding put the point outside
			return c
		}
		c = wider
	}
}

// farthest returns the point farthest from a center, and the square of its distance.
func farthest(center orb.Point, points []orb.Point) (far orb.Point, reach float64) {
	for _, p := range points {
		if d := planar.DistanceSquared(center, p); d > reach {
			far, reach = p, d
		}
	}
	return far, reach
}

// through returns the smallest circle around c's resting points and one outside it.
func (c circle) through(p orb.Point) circle {
	best := circle{radiusSquared: math.Inf(1)}
	try := func(center orb.Point, rests ...orb.Point) {
		_, reach := farthest(center, c.rests)
		reach = max(reach, planar.DistanceSquared(center, p))
		if reach < best.radiusSquared {
			best = circle{center, reach, rests}
		}
	}
	for i, a := range c.rests {
		try(orb.Point{(p[0] + a[0]) / 2, (p[1] + a[1]) / 2}, p, a)
		for _, b := range c.rests[:i] {
			if center, ok := circumcenter(p, a, b); ok {
				try(center, p, a, b)
			}
		}
	}
	return best
}

// circumcenter reports false for three points in a line.
func circumcenter(p, a, b orb.Point) (orb.Point, bool) {
	ax, ay := a[0]-p[0], a[1]-p[1]
	bx, by := b[0]-p[0], b[1]-p[1]
	cross := 2 * (ax*by - ay*bx)
	aa, bb := ax*ax+ay*ay, bx*bx+by*by
	return orb.Point{p[0] + (by*aa-ay*bb)/cross, p[1] + (ax*bb-bx*aa)/cross}, cross != 0
}
