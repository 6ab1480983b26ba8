package geo

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/boxtree"
)

// Nest sorts closed rings into polygons, each an outer ring and then its holes.
// Writers get winding and order wrong, so only what lies inside what counts: a
// ring inside an odd number of others is a hole in the smallest of them.
func Nest(rings []orb.Ring) orb.MultiPolygon {
	if len(rings) == 1 {
		return orb.MultiPolygon{{rings[0]}}
	}
	parents := parentRings(rings)
	var shape orb.MultiPolygon
	var holes []int
	polygonOf := make([]int, len(rings))
	for i, ring := range rings {
		depth := 0
		for at := parents[i]; at >= 0; at = parents[at] {
			depth++
		}
		if depth%2 == 1 {
			holes = append(holes, i)
			continue
		}
		polygonOf[i] = len(shape)
		shape = append(shape, orb.Polygon{ring})
	}
	for _, hole := range holes {
		owner := polygonOf[parents[hole]]
		shape[owner] = append(shape[owner], rings[hole])
	}
	return shape
}

// parentRings returns the smallest ring around each, or -1.
func parentRings(rings []orb.Ring) []int {
	parents := make([]int, len(rings))
	boxes := make([]orb.Bound, len(rings))
	areas := make([]float64, len(rings))
	middles := make([]orb.Point, len(rings))
	for i, ring := range rings {
		parents[i] = -1
		boxes[i] = ring.Bound()
		areas[i] = math.Abs(planar.Area(ring))
		middles[i] = Anchor(orb.MultiPolygon{{ring}})
	}
	tree := boxtree.New(boxes)
	for outer, ring := range rings {
		var probes []probe
		tree.Search(boxes[outer], func(i int) {
			if areas[i] < areas[outer] && encloses(boxes[outer], boxes[i]) {
				probes = append(probes, probe{middles[i], i})
			}
		})
		for _, i := range probesInside(orb.MultiPolygon{{ring}}, probes) {
			if parents[i] < 0 || areas[outer] < areas[parents[i]] {
				parents[i] = outer
			}
		}
	}
	return parents
}

func encloses(outer, inner orb.Bound) bool {
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}
