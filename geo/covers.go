package geo

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
)

// This file measures how much of one shape another covers. Level lines are laid
// evenly across the shape, and on each the stretches inside both are measured
// exactly. That needs no clipping, so rings may wind either way or cross themselves.

// coverLines trades time against the error of a share, which is about one part in this many.
const coverLines = 64

// A Cover is the part of a shape that another covers.
type Cover struct {
	// Shape is the position of the covering shape.
	Shape int
	// Share is above 0, and at most about 1.
	Share float64
}

// Covers returns, for each shape, those of the others that cover some of it, in
// their order. Both lists are in the same coordinates. Shares are estimates, good to a percent or two.
func Covers(shapes, others []orb.MultiPolygon) [][]Cover {
	var parts []*bandedPart
	var boxes []orb.Bound
	for number, shape := range others {
		for _, polygon := range shape {
			if box, ok := Bound(orb.MultiPolygon{polygon}); ok {
				parts = append(parts, newBandedPart(number, polygon, box))
				boxes = append(boxes, box)
			}
		}
	}
	tree := boxtree.New(boxes)
	covers := make([][]Cover, len(shapes))
	for number, shape := range shapes {
		covers[number] = coversOf(shape, parts, tree)
	}
	return covers
}

func coversOf(shape orb.MultiPolygon, parts []*bandedPart, tree *boxtree.Tree) (covers []Cover) {
	area := 0.0
	covered := map[int]float64{}
	var theirs []float64
	for _, polygon := range shape {
		box, ok := Bound(orb.MultiPolygon{polygon})
		if !ok {
			continue
		}
		var near []*bandedPart
		tree.Search(box, func(part int) { near = append(near, parts[part]) })
		step := (box.Max[1] - box.Min[1]) / coverLines
		for line := range coverLines {
			y := box.Min[1] + (float64(line)+0.5)*step
			ours := crossings(polygon, y)
			area += step * commonLength(ours, ours)
			for _, part := range near {
				theirs = part.appendCrossings(theirs[:0], y)
				covered[part.shape] += step * commonLength(ours, theirs)
			}
		}
	}
	for _, other := range slices.Sorted(maps.Keys(covered)) {
		if covered[other] > 0 {
			covers = append(covers, Cover{other, covered[other] / area})
		}
	}
	return covers
}

// commonLength measures what two sorted lists of stretches share. Each stretch is two entries.
func commonLength(a, b []float64) (length float64) {
	for len(a) >= 2 && len(b) >= 2 {
		length += max(0, min(a[1], b[1])-max(a[0], b[0]))
		if a[1] < b[1] {
			a = a[2:]
		} else {
			b = b[2:]
		}
	}
	return length
}

// A bandedPart is a polygon with its sides sorted into level bands, so that a line meets only those of one band.
type bandedPart struct {
	shape int
	box   orb.Bound
	bands [][][2]orb.Point
}

// These trade the sides that a line must look at against the copies of a tall side.
const (
	sidesPerBand = 16
	maxBands     = 1024
)

func newBandedPart(shape int, polygon orb.Polygon, box orb.Bound) *bandedPart {
	sides := 0
	for _, ring := range polygon {
		sides += len(ring)
	}
	part := &bandedPart{shape, box, make([][][2]orb.Point, min(1+sides/sidesPerBand, maxBands))}
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			a, b := ring[i-1], ring[i]
			for band := part.band(min(a[1], b[1])); band <= part.band(max(a[1], b[1])); band++ {
				part.bands[band] = append(part.bands[band], [2]orb.Point{a, b})
			}
		}
	}
	return part
}

func (p *bandedPart) band(y float64) int {
	height := p.box.Max[1] - p.box.Min[1]
	if height <= 0 {
		return 0
	}
	band := int((y - p.box.Min[1]) / height * float64(len(p.bands)))
	return max(0, min(band, len(p.bands)-1))
}

// appendCrossings is [crossings] for a polygon of many sides.
func (p *bandedPart) appendCrossings(xs []float64, y float64) []float64 {
	for _, side := range p.bands[p.band(y)] {
		if x, ok := crossingAt(side[0], side[1], y); ok {
			xs = append(xs, x)
		}
	}
	slices.Sort(xs)
	return xs
}
