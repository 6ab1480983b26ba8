package draw

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Districts of equal population are tiny in cities. A detail shows a knot of districts that
// have no room for their labels, and may have details of its own.
const (
	labelRoom  = 0.6  // of half a badge's width: with less room, a label hides its district
	ampleRoom  = 3.0  // likewise, to show its shape as well: a few districts deserve that
	tightShare = 0.85 // of a knot: if half the reach holds so many, the rest are left out
	knotReach  = 0.1  // of the view's side: how far from one crowded district those of its knot may lie
	leastKnot  = 3    // districts, to be worth a picture
	detailRoom = 0.1  // of the knot's side, added around it
	leastZoom  = 2.5
	mostViews  = 9
	mostAreas  = 600 // with more, the map is crowded all over
)

// A frame marks the window of a detail.
type frame struct {
	orb.Bound
	letter string
}

// Views returns the map, and then closer views, lettered from A, of the parts where its districts crowd.
// They share their outlines, so their areas may be given other colours, but no other units.
func (s ShadedMap) Views() []ShadedMap { return s.views(cmp.Or(s.side, shadedSide)) }

func (s ShadedMap) views(detailSide float64) []ShadedMap {
	s.trace()
	wanted := labelRoom
	if len(s.Areas) <= manyAreas/2 {
		wanted = ampleRoom
	}
	views := []ShadedMap{s}
	for at := 0; at < len(views) && len(s.Areas) <= mostAreas; at++ {
		view := views[at]
		p := view.page(nil)
		spots := view.spots(p, p.raster())
		var crowded []int
		for area, spot := range spots {
			if !view.isExcused(area) && s.Areas[area].Label != "" && s.roomOf(area, spot) < wanted {
				crowded = append(crowded, area)
			}
		}
		view.excused = slices.Clone(view.excused)
		for len(views) < mostViews {
			window, knot := view.knot(crowded)
			if len(knot) < leastKnot {
				break
			}
			detail := s
			detail.side, detail.Window, detail.letter = detailSide, &window, string(rune('A'+len(views)-1))
			detail.Title += ", detail " + detail.letter
			detail.excused = slices.Repeat([]bool{true}, len(s.Areas))
			for area, heart := range s.traced.hearts {
				if !view.isExcused(area) && window.Contains(heart) {
					view.excused[area], detail.excused[area] = true, false
				}
			}
			view.frames = append(view.frames, frame{window, detail.letter})
			views = append(views, detail)
			crowded = slices.DeleteFunc(crowded, view.isExcused)
		}
		views[at] = view
	}
	return views
}

// isExcused reports whether another view is to label an area, if this one has no room to.
func (s ShadedMap) isExcused(area int) bool { return s.excused[area] }

// knot returns the window on the most of some areas that lie close together, and those in it.
func (s ShadedMap) knot(areas []int) (window orb.Bound, knot []int) {
	side := longerSide(s.window())
	within := func(window orb.Bound) []int {
		return slices.DeleteFunc(slices.Clone(areas), func(area int) bool { return !window.Contains(s.traced.hearts[area]) })
	}
	densest := func(reach float64) (knot []int) {
		for _, area := range areas {
			if near := within(s.traced.hearts[area].Bound().Pad(reach)); len(near) > len(knot) {
				knot = near
			}
		}
		return knot
	}
	knot = densest(knotReach * side)
	if tight := densest(knotReach * side / 2); float64(len(tight)) >= max(leastKnot, tightShare*float64(len(knot))) {
		knot = tight
	}
	if knot == nil {
		return window, nil
	}
	window = s.traced.hearts[knot[0]].Bound()
	for _, area := range knot {
		reach := s.traced.hearts[area].Bound().Pad(knotReach * side / 2) // so that a long thin district adds little
		box := s.traced.boxes[area]
		window = window.Extend(orb.Point{max(box.Min[0], reach.Min[0]), max(box.Min[1], reach.Min[1])})
		window = window.Extend(orb.Point{min(box.Max[0], reach.Max[0]), min(box.Max[1], reach.Max[1])})
	}
	window = window.Center().Bound().Pad(min((0.5+detailRoom)*longerSide(window), side/leastZoom/2))
	if longerSide(window) == 0 {
		return window, nil
	}
	return window, within(window)
}

// Detail returns a window on the most crowded part of the map, or nil if no part needs one.
func (s ShadedMap) Detail() *orb.Bound {
	s.Areas = slices.Clone(s.Areas)
	for i := range s.Areas {
		s.Areas[i].Label = cmp.Or(s.Areas[i].Label, "00")
	}
	if views := s.Views(); len(views) > 1 {
		return views[1].Window
	}
	return nil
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

// heart returns the anchor of the unit that is nearest the middle of a box.
func (s *Scene) heart(units []int, box orb.Bound) (heart orb.Point) {
	least := -1.0
	for _, unit := range units {
		if distance := planar.DistanceSquared(s.Anchor(unit), box.Center()); s.Shows(unit) && (least < 0 || distance < least) {
			heart, least = s.Anchor(unit), distance
		}
	}
	return heart
}
