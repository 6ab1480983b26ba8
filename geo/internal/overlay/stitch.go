package overlay

// Neighbours on a clean map run along the same segments in opposite directions.
// Striking those pairs out changes no point's winding number. So if what is left
// is a valid polygon it is the union, found many times faster than by overlay.

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

// stitched returns the union of valid polygons, if they fit together exactly into one.
func stitched(polygons []geom.Polygon) (Region, bool) {
	var rings []orb.Ring
	for _, polygon := range polygons {
		rings = append(rings, ringsOf(polygon)...)
	}
	var outer, holes orb.Polygon
	for _, ring := range strung(unpaired(rings)) {
		if ring.Orientation() == orb.CCW {
			outer = append(outer, ring)
		} else {
			holes = append(holes, ring)
		}
	}
	if len(outer) != 1 {
		return Region{}, false
	}
	g := unchecked(slices.Concat(outer, holes))
	return Region{g: g}, g.Validate() == nil
}

type segment struct{ from, to orb.Point }

// unpaired returns the segments that no other runs back along.
func unpaired(rings []orb.Ring) (segments []segment) {
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			segments = append(segments, segment{ring[i-1], ring[i]})
		}
	}
	count := make(map[segment]int, len(segments))
	for _, s := range segments {
		count[s]++
	}
	return slices.DeleteFunc(segments, func(s segment) bool { return count[s] <= count[segment{s.to, s.from}] })
}

// strung joins segments end to end. It returns nothing if two leave one point.
func strung(segments []segment) (rings []orb.Ring) {
	next := make(map[orb.Point]orb.Point, len(segments))
	for _, s := range segments {
		next[s.from] = s.to
	}
	if len(next) < len(segments) {
		return nil
	}
	for _, s := range segments {
		ring := orb.Ring{s.from}
		for at := s.from; ; {
			to, ok := next[at]
			if !ok {
				break
			}
			delete(next, at)
			ring = append(ring, to)
			at = to
		}
		if len(ring) > 1 {
			rings = append(rings, ring)
		}
	}
	return rings
}
