package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The WGS 84 ellipsoid.
const (
	equatorRadius       = 6378137.0
	eccentricitySquared = 0.00669437999014
	radians             = math.Pi / 180
)

const (
	// scaleLifetime is the change of latitude, in degrees, after which a ruler works
	// its scale out again. It trades sines against an error of some parts in 100,000.
	scaleLifetime = 1e-3
	// turnSlack is how far short of a whole turn rounding may leave the edge of a world map.
	turnSlack = 1e-6
)

// A ruler measures segments: in metres for degrees, else in the plane's own unit.
type ruler struct {
	space       Space
	latitude    float64 // at which the scale holds
	east, north float64 // metres in a degree
}

func (r *ruler) length(a, b orb.Point) float64 {
	dx, dy := b[0]-a[0], b[1]-a[1]
	if r.space == LonLat {
		latitude := (a[1] + b[1]) / 2
		if r.north == 0 || math.Abs(latitude-r.latitude) > scaleLifetime {
			r.moveTo(latitude)
		}
		dx = (dx + wrap(dx)) * r.east
		dy *= r.north
	}
	return math.Sqrt(dx*dx + dy*dy)
}

// moveTo takes the scale from the ellipsoid's two radii of curvature at a latitude.
func (r *ruler) moveTo(latitude float64) {
	sin, cos := math.Sincos(latitude * radians)
	w := 1 - eccentricitySquared*sin*sin
	across := equatorRadius * radians / math.Sqrt(w)
	r.latitude = latitude
	r.east = across * cos
	r.north = across * (1 - eccentricitySquared) / w
}

// along returns the length of the line through the points.
func (r *ruler) along(points []orb.Point) (total float64) {
	for i := 1; i < len(points); i++ {
		total += r.length(points[i-1], points[i])
	}
	return total
}

// wrap returns the turn to add to a step in longitude that crosses the
// antimeridian. A step of a whole turn is the edge of a world map, and stays.
func wrap(dx float64) float64 {
	if size := math.Abs(dx); size > 180 && size < 360-turnSlack {
		return -math.Copysign(360, dx)
	}
	return 0
}

// unwrapped returns a ring of degrees with no jump at the antimeridian.
func unwrapped(ring orb.Ring) orb.Ring {
	whole := ring
	turn := 0.0
	for i := 1; i < len(ring); i++ {
		turn += wrap(ring[i][0] - ring[i-1][0])
		if turn != 0 {
			if &whole[0] == &ring[0] { // not copied yet
				whole = slices.Clone(ring)
			}
			whole[i][0] += turn
		}
	}
	if turn != 0 {
		return ring // it goes round a pole, or its long side is meant
	}
	return whole
}

// Perimeter returns the length of all rings of a shape, in metres for degrees.
func (s Space) Perimeter(shape orb.MultiPolygon) float64 {
	r := ruler{space: s}
	total := 0.0
	for _, polygon := range shape {
		for _, ring := range polygon {
			for i := 1; i < len(ring); i++ {
				if s == LonLat && onSeam(ring[i-1], ring[i]) && len(shape) > 1 {
					continue // a cut through the shape, not its edge
				}
				total += r.length(ring[i-1], ring[i])
			}
		}
	}
	return total
}

func onSeam(a, b orb.Point) bool { return a[0] == b[0] && math.Abs(a[0]) == 180 }

// Area returns the area of a shape, in square metres for degrees. A ring
// counts as a hole only if it lies inside an odd number of its polygon's other rings.
func (s Space) Area(shape orb.MultiPolygon) float64 {
	total := 0.0
	for _, polygon := range shape {
		if s == LonLat {
			polygon = equalArea(polygon)
		}
		for i, hole := range holes(polygon) {
			area := math.Abs(planar.Area(polygon[i]))
			if hole {
				total -= area
			} else {
				total += area
			}
		}
	}
	return total
}

// equalArea projects degrees onto the ellipsoid's equal-area cylinder.
// The height q is Snyder's, from Map Projections: A Working Manual, equation 3-12.
func equalArea(polygon orb.Polygon) orb.Polygon {
	e := math.Sqrt(eccentricitySquared)
	flat := make(orb.Polygon, len(polygon))
	for i, ring := range polygon {
		for _, p := range unwrapped(ring) {
			sin := math.Sin(p[1] * radians)
			q := (1 - eccentricitySquared) * (sin/(1-eccentricitySquared*sin*sin) + math.Atanh(e*sin)/e)
			flat[i] = append(flat[i], orb.Point{equatorRadius * p[0] * radians, equatorRadius * q / 2})
		}
	}
	return flat
}

// holes says which rings are holes, whatever order they were written in.
func holes(polygon orb.Polygon) []bool {
	hole := make([]bool, len(polygon))
	if len(polygon) < 2 {
		return hole
	}
	boxes := make([]orb.Bound, len(polygon))
	for i, ring := range polygon {
		boxes[i] = ring.Bound()
	}
	for i, ring := range polygon {
		inside, ok := widestSpan(orb.Polygon{ring}, boxes[i].Center()[1])
		if !ok {
			continue
		}
		for j, other := range polygon {
			if j == i || !encloses(boxes[j], boxes[i]) {
				continue
			}
			// Of two rings with one box, only the later can be the hole.
			mayBeOuter := boxes[i] != boxes[j] || j < i
			if mayBeOuter && planar.RingContains(other, inside.middle) {
				hole[i] = !hole[i]
			}
		}
	}
	return hole
}
