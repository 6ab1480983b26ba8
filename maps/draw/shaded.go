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

	widestShadedLine = 0.8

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
	const width = shadedSide + 2*shadedMargin
	window := s.window()
	scale := shadedScale(window)
	bottom := math.Ceil((window.Top()-window.Bottom())*scale) + 2*shadedMargin
	p := newPage(s.Scene, painter, window, scale, orb.Bound{Max: orb.Point{width, bottom}})
	painter.Begin(width, int(bottom+scaleHeight), Safe(s.Title))
	if s.Scene.Kind == Network && len(s.Links) == 0 {
		p.paintBorders()
	}
	s.paintUnplaced(p)
	for _, area := range s.Areas {
		s.paintArea(p, area)
	}
	p.paintGuides()
	badges := slices.Concat(s.paintLinks(p), s.areaBadges(p))
	if s.Frame != nil {
		frame := project.Ring(s.Frame.ToRing(), p.place)
		p.Path([]orb.Ring{frame}, Style{Stroke: ink, Width: 1})
		badges = slices.DeleteFunc(badges, func(b badge) bool { return frame.Bound().Contains(b.spot) })
	}
	p.letters.pin(p, badges)
	if s.Window != nil {
		p.Path([]orb.Ring{p.letters.page.Pad(-1).ToRing()}, Style{Stroke: ink, Width: 2})
	}
	band := orb.Bound{Min: orb.Point{0, bottom}, Max: orb.Point{width, bottom + scaleHeight}}
	painter.Path([]orb.Ring{band.ToRing()}, Style{Fill: paper}) // over what sticks out of a window
	s.Scale.paintLegend(painter, bottom, width)
}

func (s ShadedMap) window() orb.Bound {
	if s.Window != nil {
		return *s.Window
	}
	return s.Scene.Bound()
}

func shadedScale(window orb.Bound) float64 { return shadedSide / longerSide(window) }

func longerSide(box orb.Bound) float64 { return max(box.Right()-box.Left(), box.Top()-box.Bottom()) }

func (s ShadedMap) paintUnplaced(p page) {
	isPlaced := map[int]bool{}
	for _, area := range s.Areas {
		for _, unit := range area.Units {
			isPlaced[unit] = true
		}
	}
	for unit := range graph.Vertices(s.Scene.Map.Graph()) {
		if !isPlaced[unit] {
			style := Style{Fill: s.blank(), Stroke: grey, Width: unitStroke, Hatched: len(s.Areas) > 0}
			style.Title = Safe(s.Scene.Map.Label(unit))
			p.Path(p.rings(unit), style)
		}
	}
}

// paintArea strokes the members heavily and then fills them, as a [PlanPicture] does.
func (s ShadedMap) paintArea(p page, area Area) {
	var rings []orb.Ring
	for _, unit := range area.Units {
		rings = append(rings, p.rings(unit)...)
	}
	fill := cmp.Or(area.Fill, s.blank())
	if s.Scene.Kind == Network && len(s.Links) == 0 {
		p.Path(p.bordersAmong(area.Units), Style{Stroke: ink, Width: districtStroke})
	}
	p.Path(rings, Style{Stroke: ink, Width: districtStroke * min(p.line, widestShadedLine)})
	p.Path(rings, Style{Fill: fill, Stroke: Tint(fill, unitEdgeTint/2), Width: unitStroke, Title: Safe(area.Title)})
}

// paintLinks paints the likeliest on top, and returns the badges of those that have a label.
func (s ShadedMap) paintLinks(p page) (badges []badge) {
	links := slices.Clone(s.Links)
	slices.SortStableFunc(links, func(a, b Link) int { return cmp.Compare(a.Share, b.Share) })
	for _, link := range links {
		if !s.Scene.Shows(link.A) || !s.Scene.Shows(link.B) {
			continue
		}
		line := orb.Ring{p.anchor(link.A), p.anchor(link.B)}
		if !line.Bound().Intersects(p.letters.page) {
			continue
		}
		width := thinnestLink + link.Share*min(widestLink, p.pitch/linksPerPitch)
		if link.Label != "" {
			p.Path([]orb.Ring{line}, Style{Stroke: markedColour.RGB(), Width: width + 2*thinnestLink})
		}
		p.Path([]orb.Ring{line}, Style{Stroke: s.Scale.Colour(link.Share), Width: width, Title: Safe(link.Title)})
		if middle := line.Bound().Center(); link.Label != "" && p.letters.page.Contains(middle) {
			badges = append(badges, badge{Safe(link.Label), middle, badgeSize, markedColour.RGB(), paper})
		}
	}
	return badges
}

// areaBadges puts each label in the area's largest unit on the page.
// The smallest areas come first, and so keep their spots.
func (s ShadedMap) areaBadges(p page) (badges []badge) {
	areas := slices.Clone(s.Areas)
	slices.SortStableFunc(areas, func(a, b Area) int { return cmp.Compare(s.breadth(a.Units...), s.breadth(b.Units...)) })
	for _, area := range areas {
		inView := slices.DeleteFunc(slices.Clone(area.Units), func(unit int) bool {
			return !s.Scene.Shows(unit) || !p.letters.page.Contains(p.anchor(unit))
		})
		if area.Label == "" || len(inView) == 0 {
			continue
		}
		largest := slices.MaxFunc(inView, func(a, b int) int { return cmp.Compare(s.breadth(a), s.breadth(b)) })
		badges = append(badges, badge{Safe(area.Label), p.anchor(largest), badgeSize, paper, ink})
	}
	return badges
}

// breadth returns the longer side of the box around some units.
func (s ShadedMap) breadth(units ...int) float64 { return longerSide(s.Scene.boxAround(units)) }
