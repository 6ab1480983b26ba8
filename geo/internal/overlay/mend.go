package overlay

// A point is inside a polygon when an odd number of its rings surround it. So a
// ring that meets itself can be parted there into simple loops, and the polygon
// is the ground under an odd number of those, however they were strung together.

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"

	"districts/geo/internal/boxtree"
)

// Inside returns the ground inside a polygon, whose rings may cross and come in any order.
func Inside(polygon orb.Polygon) Region {
	if g := unchecked(polygon); g.Validate() == nil {
		return Region{g: g}
	}
	var simple []Region
	for _, ring := range polygon {
		for _, loop := range loops(noded(ring)) {
			simple = append(simple, insideLoop(loop))
		}
	}
	return Odd(simple)
}

func insideLoop(loop orb.Ring) Region {
	g := unchecked(orb.Polygon{loop})
	if g.Validate() != nil { // it is flat, or rounding a crossing made another
		return Region{g: g}.Grown(0)
	}
	return Region{g: g}
}

// Odd returns the ground that an odd number of the regions cover.
func Odd(regions []Region) Region {
	switch len(regions) {
	case 0:
		return Union()
	case 1:
		return regions[0]
	}
	half := len(regions) / 2
	return Odd(regions[:half]).combine(geom.SymmetricDifference, Odd(regions[half:]))
}

// noded returns a ring with a corner wherever it meets itself.
func noded(ring orb.Ring) (whole orb.Ring) {
	if len(ring) == 0 {
		return nil
	}
	boxes := make([]orb.Bound, len(ring)-1)
	for i := range boxes {
		boxes[i] = ring[i : i+2].Bound()
	}
	tree := boxtree.New(boxes)
	stops := make([][]orb.Point, len(boxes))
	for i, box := range boxes {
		a, b := ring[i], ring[i+1]
		tree.Search(box, func(j int) {
			c, d := ring[j], ring[j+1]
			if side(a, b, c) == 0 && box.Contains(c) {
				stops[i] = append(stops[i], c)
			}
			if p, ok := crossing(a, b, c, d); ok && i < j {
				stops[i] = append(stops[i], p)
				stops[j] = append(stops[j], p)
			}
		})
	}
	for i, along := range stops {
		slices.SortFunc(along, func(p, q orb.Point) int {
			return cmp.Compare(planar.DistanceSquared(ring[i], p), planar.DistanceSquared(ring[i], q))
		})
		whole = append(append(whole, ring[i]), along...)
	}
	return slices.Compact(append(whole, ring[0]))
}

// side is positive if p is left of the line from a to b.
func side(a, b, p orb.Point) float64 {
	// The conversions forbid fused arithmetic, under which a segment's own end is off its line.
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}

// crossing returns where segments ab and cd cross, other than at an end.
func crossing(a, b, c, d orb.Point) (orb.Point, bool) {
	from, to := side(c, d, a), side(c, d, b)
	if from*to >= 0 || side(a, b, c)*side(a, b, d) >= 0 {
		return orb.Point{}, false
	}
	share := from / (from - to)
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}, true
}

// loops parts a ring at each corner that it comes back to, and drops spikes.
func loops(ring orb.Ring) (closed []orb.Ring) {
	var path orb.Ring
	place := map[orb.Point]int{}
	for _, p := range ring {
		start, visited := place[p]
		if !visited {
			place[p] = len(path)
			path = append(path, p)
			continue
		}
		if len(path)-start >= 3 {
			closed = append(closed, append(slices.Clone(path[start:]), p))
		}
		for _, passed := range path[start+1:] {
			delete(place, passed)
		}
		path = path[:start+1]
	}
	return closed
}
