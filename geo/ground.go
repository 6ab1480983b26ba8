package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// A vector is in metres from the middle of the earth.
type vector [3]float64

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// onEarth returns where degrees lie on the ellipsoid.
func onEarth(p orb.Point) vector {
	sinLon, cosLon := math.Sincos(p[0] * radians)
	sinLat, cosLat := math.Sincos(p[1] * radians)
	across := equatorRadius / math.Sqrt(1-eccentricitySquared*sinLat*sinLat)
	return vector{across * cosLat * cosLon, across * cosLat * sinLon, across * (1 - eccentricitySquared) * sinLat}
}

// layOnGround turns degrees into metres east and north of the points' middle.
// Each keeps its bearing and its straight distance from there, which on a sphere
// is Lambert's azimuthal equal-area projection. It has no seam at the antimeridian.
func layOnGround(points []orb.Point) {
	places := make([]vector, len(points))
	for i, p := range points {
		places[i] = onEarth(p)
	}
	middle := middleOf(places)
	origin := onEarth(middle)
	sinLon, cosLon := math.Sincos(middle[0] * radians)
	sinLat, cosLat := math.Sincos(middle[1] * radians)
	east := vector{-sinLon, cosLon, 0}
	north := vector{-sinLat * cosLon, -sinLat * sinLon, cosLat}
	for i, place := range places {
		chord := vector{place[0] - origin[0], place[1] - origin[1], place[2] - origin[2]}
		x, y := chord.dot(east), chord.dot(north)
		stretch := 1.0
		if level := x*x + y*y; level > 0 {
			stretch = math.Sqrt(chord.dot(chord) / level)
		}
		points[i] = orb.Point{x * stretch, y * stretch}
	}
}

// middleOf returns the degrees above the middle of the box around some places.
func middleOf(places []vector) orb.Point {
	var middle vector
	for axis := range middle {
		low, high := math.Inf(1), math.Inf(-1)
		for _, place := range places {
			low, high = min(low, place[axis]), max(high, place[axis])
		}
		middle[axis] = (low + high) / 2
	}
	fromAxis := math.Hypot(middle[0], middle[1]) * (1 - eccentricitySquared)
	return orb.Point{math.Atan2(middle[1], middle[0]) / radians, math.Atan2(middle[2], fromAxis) / radians}
}
