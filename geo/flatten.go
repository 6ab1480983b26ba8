package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// Flatten returns shapes ready to draw: degrees are scaled so that the middle
// latitude keeps its proportions, and a map that straddles the antimeridian is
// put back together. Shapes in the plane are returned as they are.
func (s Space) Flatten(shapes []orb.MultiPolygon) []orb.MultiPolygon {
	flat, _ := s.flatten(shapes)
	return flat
}

// flatten also returns the factor that x was scaled by.
func (s Space) flatten(shapes []orb.MultiPolygon) ([]orb.MultiPolygon, float64) {
	if s != LonLat {
		return shapes, 1
	}
	flat := make([]orb.MultiPolygon, len(shapes))
	var boxes []orb.Bound
	for i, shape := range shapes {
		flat[i] = shape.Clone()
		for _, polygon := range flat[i] {
			for r, ring := range polygon {
				polygon[r] = unwrapped(ring)
				boxes = append(boxes, polygon[r].Bound())
			}
		}
	}
	if len(boxes) == 0 {
		return flat, 1
	}
	west, squeeze := westEdge(boxes), math.Cos(middleLatitude(boxes)*radians)
	for _, shape := range flat {
		for _, polygon := range shape {
			for _, ring := range polygon {
				turn := 0.0
				if len(ring) > 0 && ring[0][0] < west {
					turn = 360
				}
				project.Ring(ring, func(p orb.Point) orb.Point { return orb.Point{(p[0] + turn) * squeeze, p[1]} })
			}
		}
	}
	return flat, squeeze
}

// westEdge returns the longitude just east of the widest empty band of the globe.
func westEdge(boxes []orb.Bound) float64 {
	slices.SortFunc(boxes, func(a, b orb.Bound) int { return cmp.Compare(a.Min[0], b.Min[0]) })
	edge, widest, reached := boxes[0].Min[0], 0.0, boxes[0].Max[0]
	for _, box := range boxes {
		if gap := box.Min[0] - reached; gap > widest {
			edge, widest = box.Min[0], gap
		}
		reached = max(reached, box.Max[0])
	}
	// A world map has no band wide enough to be worth a new seam.
	if outer := boxes[0].Min[0] + 360 - reached; widest < max(outer, 60) {
		return boxes[0].Min[0]
	}
	return edge
}

func middleLatitude(boxes []orb.Bound) float64 {
	south, north := 90.0, -90.0
	for _, box := range boxes {
		south, north = min(south, box.Min[1]), max(north, box.Max[1])
	}
	return max(-85, min(85, (south+north)/2))
}
