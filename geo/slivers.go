package geo

// Growing a region and shrinking it again fills every gap narrower than twice the
// distance. A filling is a sliver only if it lies between two of the region's
// shapes: one that touches a single shape is that shape's own creek or pond.

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/boxtree"
	"districts/geo/internal/contact"
	"districts/geo/internal/overlay"
)

const (
	// lengthSlack is the share by which two measures of one outline may differ. Less
	// sends clean outlines in search of slivers, and more leaves short ones in.
	lengthSlack = 1e-4
	// lapShare is how far a filling laps over its banks, as a share of the widest
	// sliver. It must outweigh rounding, and it moves the outline by as much.
	lapShare = 1e-4
)

// sliverWidth returns the widest gap to fill in a merger's outline, or 0 if it needs none filled.
func (d dissolver) sliverWidth(merger Merger, outline orb.MultiPolygon) float64 {
	if len(merger.Shapes) < 2 {
		return 0
	}
	keepsBorders := d.space.Perimeter(outline) > merger.Outline*(1+lengthSlack)
	if !keepsBorders && !merger.Sloppy {
		return 0
	}
	if d.snap >= 0 {
		return d.snap
	}
	var reaches []float64
	for _, member := range merger.Shapes {
		reaches = append(reaches, BorderOptions{Snap: d.snap}.reach(d.space.unwrap(d.shapes[member])))
	}
	slices.Sort(reaches)
	rule := cleanGap
	if merger.Sloppy {
		rule = sloppyGap
	}
	return reaches[(len(reaches)-1)/2] / math.Pow(contact.Factor, float64(rule.firstStep))
}

// withoutSlivers fills the gaps between members, but for ground that another shape covers.
func (d dissolver) withoutSlivers(whole overlay.Region, members []int, width float64) overlay.Region {
	closed := whole.Grown(width / 2).Grown(-width / 2)
	fillings, err := closed.Without(whole).Shape()
	if err != nil {
		return whole // still valid, and all of the ground
	}
	lap := lapShare * width
	banks := d.banksOf(members)
	parts := []overlay.Region{whole}
	for _, filling := range fillings {
		if !banks.areSeveral(filling, lap) {
			continue
		}
		var others []int
		d.tree.Search(filling.Bound(), func(shape int) {
			if !slices.Contains(members, shape) {
				others = append(others, shape)
			}
		})
		sliver := overlay.Inside(filling).Grown(lap)
		for _, other := range others {
			sliver = sliver.Without(d.ground([]int{other}))
		}
		parts = append(parts, sliver)
	}
	return overlay.Union(parts...)
}

// banks are the segments of some shapes.
type banks struct {
	segments []*contact.Segment
	owners   []int
	tree     *boxtree.Tree
}

func (d dissolver) banksOf(members []int) (b banks) {
	var boxes []orb.Bound
	for _, member := range members {
		for _, segment := range segments(d.shapes[member]) {
			b.segments = append(b.segments, segment)
			b.owners = append(b.owners, member)
			boxes = append(boxes, orb.LineString(segment[:]).Bound())
		}
	}
	b.tree = boxtree.New(boxes)
	return b
}

// areSeveral reports whether a filling's corners come within a distance of more than one shape.
func (b banks) areSeveral(filling orb.Polygon, distance float64) bool {
	touched := map[int]bool{}
	for _, p := range slices.Concat(filling...) {
		b.tree.Search(p.Bound().Pad(distance), func(i int) {
			if planar.DistanceFromSegment(b.segments[i][0], b.segments[i][1], p) <= distance {
				touched[b.owners[i]] = true
			}
		})
	}
	return len(touched) > 1
}
