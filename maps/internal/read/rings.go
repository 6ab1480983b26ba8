package read

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo"
)

// nestRings sorts closed rings into polygons, each an outer ring and then its
// holes. Writers get winding and order wrong, so only what lies inside what
// counts: a ring inside an odd number of others is a hole in the smallest of them.
func nestRings(rings []orb.Ring) orb.MultiPolygon {
	if len(rings) == 1 {
		return orb.MultiPolygon{rings}
	}
	places := placeRings(rings)
	var shape orb.MultiPolygon
	polygonOf := make([]int, len(rings))
	for i, ring := range rings {
		if !isHole(places, i) {
			polygonOf[i] = len(shape)
			shape = append(shape, orb.Polygon{ring})
		}
	}
	for i, ring := range rings {
		if isHole(places, i) {
			owner := polygonOf[places[i].parent]
			shape[owner] = append(shape[owner], ring)
		}
	}
	return shape
}

// A ringPlace is where a ring lies among the others.
type ringPlace struct {
	box    orb.Bound
	area   float64
	inside orb.Point
	parent int // the smallest ring around it, or -1
}

func isHole(places []ringPlace, ring int) bool {
	hole := false
	for at := places[ring].parent; at >= 0; at = places[at].parent {
		hole = !hole
	}
	return hole
}

func placeRings(rings []orb.Ring) []ringPlace {
	places := make([]ringPlace, len(rings))
	westToEast := make([]*ringPlace, len(rings))
	for i, ring := range rings {
		places[i] = ringPlace{
			box:    ring.Bound(),
			area:   math.Abs(planar.Area(ring)),
			inside: geo.Anchor(orb.MultiPolygon{{ring}}),
			parent: -1,
		}
		westToEast[i] = &places[i]
	}
	byWestEdge := func(place *ringPlace, x float64) int { return cmp.Compare(place.box.Left(), x) }
	slices.SortFunc(westToEast, func(a, b *ringPlace) int { return byWestEdge(a, b.box.Left()) })
	for i, outer := range places {
		var candidates []*ringPlace
		first, _ := slices.BinarySearchFunc(westToEast, outer.box.Left(), byWestEdge)
		for _, place := range westToEast[first:] {
			if place.box.Left() >= outer.box.Right() {
				break
			}
			if place.area < outer.area && outer.box.Contains(place.box.Min) && outer.box.Contains(place.box.Max) {
				candidates = append(candidates, place)
			}
		}
		for _, place := range surrounded(rings[i], candidates) {
			if place.parent < 0 || outer.area < places[place.parent].area {
				place.parent = i
			}
		}
	}
	return places
}

// surrounded returns the candidates that lie inside a ring. It walks the ring
// once for them all, since a long coast may have thousands of islands.
func surrounded(ring orb.Ring, candidates []*ringPlace) (inside []*ringPlace) {
	if len(candidates) == 0 {
		return nil
	}
	byHeight := func(place *ringPlace, y float64) int { return cmp.Compare(place.inside[1], y) }
	slices.SortFunc(candidates, func(a, b *ringPlace) int { return byHeight(a, b.inside[1]) })
	oddCrossings := make([]bool, len(candidates))
	for i := 1; i < len(ring); i++ {
		a, b := ring[i-1], ring[i]
		at, _ := slices.BinarySearchFunc(candidates, min(a[1], b[1]), byHeight)
		for ; at < len(candidates) && candidates[at].inside[1] < max(a[1], b[1]); at++ {
			p := candidates[at].inside
			if p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
				oddCrossings[at] = !oddCrossings[at]
			}
		}
	}
	for at, odd := range oddCrossings {
		if odd {
			inside = append(inside, candidates[at])
		}
	}
	return inside
}
