package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

const (
	// leastNewSeam is the narrowest empty band, in degrees, along which the globe is
	// cut anew. A world map has none so wide, and so keeps its familiar edges.
	leastNewSeam = 60
	// maxMiddleLatitude keeps a polar map from being squeezed to nothing, at the cost of its proportions.
	maxMiddleLatitude = 85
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
	west := westEdge(boxes)
	squeeze := math.Cos(middleLatitude(boxes) * radians)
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
	edge := boxes[0].Min[0]
	widest := 0.0
	reached := boxes[0].Max[0]
	for _, box := range boxes {
		if gap := box.Min[0] - reached; gap > widest {
			edge, widest = box.Min[0], gap
		}
		reached = max(reached, box.Max[0])
	}
	acrossAntimeridian := boxes[0].Min[0] + 360 - reached
	if widest < max(acrossAntimeridian, leastNewSeam) {
		return boxes[0].Min[0]
	}
	return edge
}

func middleLatitude(boxes []orb.Bound) float64 {
	south, north := 90.0, -90.0
	for _, box := range boxes {
		south, north = min(south, box.Min[1]), max(north, box.Max[1])
	}
	return max(-maxMiddleLatitude, min(maxMiddleLatitude, (south+north)/2))
}
