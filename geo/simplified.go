package geo

import (
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
	"districts/internal/parallel"
)

// Simplifying each shape by itself pulls borders apart: the two sides keep
// different corners. Slivers of overlap give such a map away. In it, a segment
// with a twin may run along a third shape too, because both its owners dropped
// the corner at which that shape came in. So around a sloppy shape whole outlines
// are compared, and not only the segments that have no twin. Only outlines that
// touch or cross are joined here, so a strait stays a strait.

// sloppyShapes marks the shapes that have a sliver of overlap with another.
func sloppyShapes(shapes int, meetings []meeting) []bool {
	sloppy := make([]bool, shapes)
	for _, m := range meetings {
		if m.overlap && m.snapped > 0 { // no real border is a long overlap
			sloppy[m.a], sloppy[m.b] = true, true
		}
	}
	return sloppy
}

// pulledApart returns the borders of sloppy shapes that the known ones, which are sorted, lack.
func (s Space) pulledApart(shapes []orb.MultiPolygon, boxes []orb.Bound, sloppy []bool, known []Border) []Border {
	open := func(a, b int) bool {
		if a == b || !sloppy[a] && !sloppy[b] {
			return false
		}
		return !hasBorder(known, a, b)
	}
	options := BorderOptions{Snap: SnapAuto}
	tree := boxtree.New(boxes)
	chains := make([][]chain, len(shapes))
	parallel.Each(len(shapes), func(u int) {
		var partners []orb.Bound
		tree.Search(boxes[u], func(other int) {
			if open(u, other) {
				partners = append(partners, boxes[other])
			}
		})
		if partners != nil {
			chains[u] = s.chainsNear(u, shapes[u], partners, options.reach(shapes[u]))
		}
	})
	var found []Border
	for _, m := range meetLoose(s, shapes, slices.Concat(chains...), options, open) {
		length := max(m.snapped, m.ifSloppy)
		if m.touch && length > 0 {
			found = append(found, Border{m.a, m.b, length})
		}
	}
	return found
}

// chainsNear returns the parts of a shape's outline that come within reach of any of the boxes.
func (s Space) chainsNear(number int, shape orb.MultiPolygon, boxes []orb.Bound, reach float64) (chains []chain) {
	for _, polygon := range shape {
		for _, ring := range polygon {
			chains = appendChains(chains, s, number, ring)
		}
	}
	return slices.DeleteFunc(chains, func(c chain) bool {
		near := c.bound().Pad(reach)
		return !slices.ContainsFunc(boxes, near.Intersects)
	})
}
