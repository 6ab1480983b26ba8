package draw

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"districts/solvers/graph"
)

// A ShadedMap shows any districts in colours that mean something, with a legend. It
// is drawn small, so that its letters stay legible when it is shrunk to a phone's width.
type ShadedMap struct {
	Scene *Scene
	Title string
	Areas []Area
	// Links are drawn over the areas.
	Links []Link
	Scale Scale
	// Window, if not nil, is the part of the scene to show.
	Window *orb.Bound
	// Frame, if not nil, marks a part that another picture shows, and labels, in detail.
	Frame *orb.Bound
	// Patches are painted over the areas, and under their borders.
	Patches []Area

	side    float64 // in pixels, if not shadedSide
	traced  *tracing
	letter  string // of a detail
	frames  []frame
	excused []bool // by area
}

// A tracing is what all views of a map share.
type tracing struct {
	areas, regions *tiling
	// boxes and hearts are by area. Units in none make one more area.
	boxes  []orb.Bound
	hearts []orb.Point
}

func (s *ShadedMap) trace() {
	if s.traced != nil {
		return
	}
	var sets [][]int
	isPlaced := make([]bool, s.Scene.Map.Graph().Len())
	t := &tracing{regions: s.Scene.regionLines()}
	for _, area := range s.Areas {
		for _, unit := range area.Units {
			isPlaced[unit] = true
		}
		box := s.Scene.boxAround(area.Units)
		sets, t.boxes, t.hearts = append(sets, area.Units), append(t.boxes, box), append(t.hearts, s.Scene.heart(area.Units, box))
	}
	unplaced := slices.DeleteFunc(slices.Collect(graph.Vertices(s.Scene.Map.Graph())), func(unit int) bool { return isPlaced[unit] })
	t.areas = s.Scene.tile(append(sets, unplaced))
	s.traced, s.excused = t, make([]bool, len(s.Areas))
}

// An Area is a district on a [ShadedMap].
type Area struct {
	Label string
	Units []int
	Fill  color.RGBA
	// Title is shown when the pointer rests on it.
	Title string
}

// A Link is a line between two units, coloured and widened by a share.
type Link struct {
	graph.Edge
	Share        float64
	Label, Title string
}

// The page of a shaded map, in pixels.
const (
	shadedSide   = 520
	shadedMargin = 10
	badgeSize    = 15
	// Many districts get smaller badges.
	manyAreas, smallBadgeSize = 40, 12

	borderWidth = 1.5
	// leastUnitPitch is the pixels that a usual unit must take for its outline to be drawn.
	leastUnitPitch = 12

	thinnestLink = 1.5
	widestLink   = 6 // more than the thinnest

	linksPerPitch = 3 // so that the widest do not hide small units
)

// blank is the colour of a unit in no area, and of an area with no colour. The palest links need white beneath.
func (s ShadedMap) blank() color.RGBA {
	if len(s.Links) > 0 {
		return paper
	}
	return Tint(grey, bareTint)
}

// Paint paints the map.
func (s ShadedMap) Paint(painter Painter) {
	s.trace()
	size := s.size()
	width := max(size[0], shadedSide+2*shadedMargin)
	painter.Begin(int(width), int(size[1]+s.legendHeight()), Safe(s.Title))
	s.paintView(shifted{painter, orb.Point{(width - size[0]) / 2, 0}})
	s.paintLegend(painter, size[1], width)
}

func (s ShadedMap) window() orb.Bound {
	if s.Window != nil {
		return *s.Window
	}
	return s.Scene.liveBound()
}

func longerSide(box orb.Bound) float64 { return max(box.Right()-box.Left(), box.Top()-box.Bottom()) }

func (s ShadedMap) scale() float64 { return cmp.Or(s.side, shadedSide) / longerSide(s.window()) }

// size is that of the view, without a legend.
func (s ShadedMap) size() orb.Point {
	window, scale := s.window(), s.scale()
	across, down := (window.Right()-window.Left())*scale, (window.Top()-window.Bottom())*scale
	return orb.Point{math.Round(across) + 2*shadedMargin, math.Round(down) + 2*shadedMargin}
}

func (s ShadedMap) page(painter Painter) page {
	return newPage(s.Scene, painter, s.window(), s.scale(), orb.Bound{Max: s.size()})
}

// keys explain the lines, and the hatch if any unit has it. Details leave that to the whole map.
func (s ShadedMap) keys() (keys []key) {
	if s.letter != "" {
		return nil
	}
	if s.traced.regions != nil {
		keys = append(keys, regionKey(s.Scene))
	}
	if len(s.Areas) > 0 && len(s.traced.areas.outlines[len(s.Areas)]) > 0 {
		keys = append(keys, key{text: "in no district", style: Style{Fill: s.blank(), Stroke: grey, Width: 1, Hatched: true}})
	}
	return keys
}

func (s ShadedMap) legendHeight() (height float64) {
	if len(s.Scale.Colours) > 0 {
		height += scaleHeight
	}
	if len(s.keys()) > 0 {
		height += keysHeight
	}
	return height
}

func (s ShadedMap) paintLegend(painter Painter, top, width float64) {
	if len(s.Scale.Colours) > 0 {
		s.Scale.paintLegend(painter, top, width)
		top += scaleHeight
	}
	paintKeys(painter, s.keys(), orb.Point{width / 2, top + keysHeight/2})
}

// paintView works from the back to the front.
func (s ShadedMap) paintView(painter Painter) {
	p := s.page(painter)
	r := p.raster()
	if s.Scene.Kind == Network && len(s.Links) == 0 {
		p.paintBorders()
		for _, area := range s.Areas {
			p.Path(p.bordersAmong(area.Units), Style{Stroke: ink, Width: districtStroke * p.line})
		}
	}
	p.Path(p.filled(s.traced.areas.outlines[len(s.Areas)]), Style{Fill: s.blank(), Hatched: len(s.Areas) > 0})
	for at, area := range s.Areas {
		p.Path(p.filled(s.traced.areas.outlines[at]), Style{Fill: cmp.Or(area.Fill, s.blank()), Title: Safe(area.Title)})
	}
	for _, patch := range s.Patches {
		p.Path(p.filled(s.Scene.outline(patch.Units)), Style{Fill: patch.Fill, Title: Safe(patch.Title)})
	}
	if s.traced.regions != nil {
		p.Path(p.borders(s.traced.regions, r, false), regionStyle)
	} else if s.Scene.Pitch()*s.scale() >= leastUnitPitch && s.Window == nil || s.Scene.Map.Graph().Live() < mostAreas {
		s.paintUnits(p)
	}
	width := borderWidth
	if s.Scene.Kind == Network {
		width = min(width, p.line)
	}
	p.Path(p.borders(s.traced.areas, r, true), Style{Stroke: ink, Width: width})
	p.paintGuides()
	s.paintFrames(p)
	for _, pin := range s.Scene.Map.Question().Centers {
		if s.Scene.Map.Graph().Has(pin) && s.Scene.Shows(pin) && p.letters.page.Contains(p.anchor(pin)) {
			p.Dot(p.anchor(pin), pinRadius, Style{Fill: ink, Stroke: paper, Width: 1})
		}
	}
	p.letters.pin(p, slices.Concat(s.paintLinks(p), s.badges(p, r)))
}

const pinRadius = 3.5

// paintUnits outlines each in a darker tint of its area's colour.
func (s ShadedMap) paintUnits(p page) {
	rings := make([][]orb.Ring, len(s.Areas)+1)
	for unit := range graph.Vertices(s.Scene.Map.Graph()) {
		at := s.traced.areas.of[unit]
		rings[at] = append(rings[at], p.filled(slices.Concat(s.Scene.Shape(unit)...))...)
	}
	for at, area := range append(slices.Clip(s.Areas), Area{}) {
		p.Path(rings[at], Style{Stroke: Tint(cmp.Or(area.Fill, s.blank()), unitEdgeTint), Width: unitStroke})
	}
}

// paintFrames marks the windows of details, and the edge of this one.
func (s ShadedMap) paintFrames(p page) {
	style := Style{Stroke: frameColour, Width: 2}
	var letters []badge
	mark := func(box orb.Bound, letter string) {
		p.Path(p.placedLines(box.ToRing()), style)
		if letter != "" {
			corner := orb.Point{max(box.Min[0], badgeSize), max(box.Min[1], badgeSize)}
			letters = append(letters, badge{letter, corner, badgeSize, frameColour, paper})
		}
	}
	if s.Window != nil {
		mark(p.letters.page.Pad(-1), s.letter)
	}
	if s.Frame != nil {
		mark(project.Bound(*s.Frame, p.place), "")
	}
	for _, f := range s.frames {
		mark(project.Bound(f.Bound, p.place), f.letter)
	}
	p.letters.pin(p, letters)
}

var frameColour = rgb(0xb3123c)

// paintLinks paints the likeliest on top, and returns the badges of those that have a label.
func (s ShadedMap) paintLinks(p page) (badges []badge) {
	links := slices.Clone(s.Links)
	slices.SortStableFunc(links, func(a, b Link) int { return cmp.Compare(a.Share, b.Share) })
	for _, link := range links {
		if !s.Scene.Shows(link.A) || !s.Scene.Shows(link.B) {
			continue
		}
		line := orb.Ring{p.anchor(link.A), p.anchor(link.B)}
		visible := p.placedLines(line)
		width := thinnestLink + link.Share*min(widestLink, p.pitch/linksPerPitch)
		if link.Label != "" {
			p.Path(visible, Style{Stroke: markedColour.RGB(), Width: width + 2*thinnestLink})
		}
		p.Path(visible, Style{Stroke: s.Scale.Colour(link.Share), Width: width, Title: Safe(link.Title)})
		if middle := line.Bound().Center(); link.Label != "" && p.letters.page.Contains(middle) {
			badges = append(badges, badge{Safe(link.Label), middle, badgeSize, markedColour.RGB(), paper})
		}
	}
	return badges
}

// spots has none, with no room, for an area that is off the page.
func (s ShadedMap) spots(p page, r raster) []spot {
	spots := r.spots(s.traced.areas)[:len(s.Areas)]
	isSolid := s.Scene.Kind == Polygons || s.Scene.Kind == Cells
	for area, found := range spots {
		heart := p.place(s.traced.hearts[area])
		if (!isSolid || found.room == 0) && p.letters.page.Contains(heart) && len(s.traced.areas.outlines[area]) > 0 {
			spots[area] = spot{heart, max(leastRing, longerSide(s.traced.boxes[area])*p.scale/4)}
		}
	}
	return spots
}

func (s ShadedMap) badge(area int, at spot) badge {
	size := float64(badgeSize)
	if len(s.Areas) > manyAreas {
		size = smallBadgeSize
	}
	return badge{Safe(s.Areas[area].Label), at.at, size, paper, ink}
}

// roomOf is the room around a spot, in halves of its label's width.
func (s ShadedMap) roomOf(area int, at spot) float64 {
	box := s.badge(area, at).box()
	return 2 * at.room / (box.Right() - box.Left())
}

// badges puts the smallest areas first, which so keep their spots.
func (s ShadedMap) badges(p page, r raster) (badges []badge) {
	spots := s.spots(p, r)
	var shown []int
	for area, spot := range spots {
		isFramed := s.Frame != nil && project.Bound(*s.Frame, p.place).Contains(spot.at)
		wanted := labelRoom
		if slices.ContainsFunc(s.frames, func(f frame) bool { return project.Bound(f.Bound, p.place).Contains(spot.at) }) {
			wanted *= 2 // its detail has more room
		}
		if !s.isExcused(area) && len(s.Areas) <= mostAreas {
			wanted = 0
		}
		if s.Areas[area].Label != "" && spot.room > 0 && !isFramed && s.roomOf(area, spot) >= wanted {
			shown = append(shown, area)
		}
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(spots[a].room, spots[b].room) })
	for _, area := range shown {
		badges = append(badges, s.badge(area, spots[area]))
	}
	return badges
}
