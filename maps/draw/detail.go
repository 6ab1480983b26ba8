package draw

import (
	"slices"

	"github.com/paulmach/orb"
)

// Districts of equal population are tiny in cities. A detail shows the largest knot of such districts.
const (
	tinyBreadth = 3 * badgeSize // pixels, under which a label hides much of its district
	knotReach   = 0.09          // of the map's side: how far from one tiny district those of its knot may lie
	leastKnot   = 3             // districts, to be worth a picture
	detailRoom  = 0.12          // of the knot's side, added around it
)

// Detail returns a window on the most crowded part of the map, or nil if no part needs one.
func (s ShadedMap) Detail() *orb.Bound {
	whole := s.Scene.Bound()
	var tiny []orb.Bound
	for _, area := range s.Areas {
		box := s.Scene.boxAround(area.Units)
		if side := longerSide(box); side > 0 && side*shadedScale(whole) < tinyBreadth {
			tiny = append(tiny, box)
		}
	}
	if 2*len(tiny) > len(s.Areas) { // the map is fine all over
		return nil
	}
	var knot []orb.Bound
	for _, middle := range tiny {
		reach := middle.Center().Bound().Pad(knotReach * longerSide(whole))
		near := slices.DeleteFunc(slices.Clone(tiny), func(box orb.Bound) bool { return !reach.Contains(box.Center()) })
		if len(near) > len(knot) {
			knot = near
		}
	}
	if len(knot) < leastKnot {
		return nil
	}
	window := knot[0]
	for _, box := range knot {
		window = window.Union(box)
	}
	return new(window.Center().Bound().Pad((0.5 + detailRoom) * longerSide(window)))
}

// boxAround returns the box around those of some units that have a shape.
func (s *Scene) boxAround(units []int) (box orb.Bound) {
	isFirst := true
	for _, unit := range units {
		switch {
		case !s.Shows(unit):
		case isFirst:
			box = s.Box(unit)
			isFirst = false
		default:
			box = box.Union(s.Box(unit))
		}
	}
	return box
}
