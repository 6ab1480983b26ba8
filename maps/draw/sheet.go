package draw

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// A sheet has a map, and its details beside or below it, on one page.
type sheet struct{ ShadedMap }

// Sheet returns the map as a picture that stands alone, with its details, and its title as a caption.
func (s ShadedMap) Sheet() Picture { return sheet{s} }

// The views of a sheet, in pixels. Two details go beside the map's longer side.
const (
	sheetSide  = 1100
	detailSide = sheetSide/2 - 2*shadedMargin - margin/4
)

func (s sheet) Paint(painter Painter) {
	s.side = sheetSide
	s.trace()
	views := s.views(detailSide)
	size := views[0].size()
	corners := []orb.Point{{margin, margin}}
	end := orb.Point{margin + size[0], margin + size[1]}
	for nth, detail := range views[1:] {
		step := detail.size()[0] + margin/2
		corner := orb.Point{margin + float64(nth%2)*step, 2*margin + size[1] + float64(nth/2)*step}
		if size[1] > size[0]*0.8 {
			corner = orb.Point{2*margin + size[0] + float64(nth/2)*step, margin + float64(nth%2)*step}
		}
		corners = append(corners, corner)
		end = orb.Point{max(end[0], corner[0]+detail.size()[0]), max(end[1], corner[1]+detail.size()[1])}
	}
	caption := Safe(s.Title)
	width := math.Ceil(max(end[0], margin+textWidth(caption, sheetCaptionSize), margin+shadedSide) + margin)
	painter.Begin(int(width), int(end[1]+margin+captionRoom+s.legendHeight()), caption)
	for nth, view := range views {
		view.paintView(shifted{painter, corners[nth]})
	}
	painter.Text(Label{caption, orb.Point{width / 2, end[1] + margin}, sheetCaptionSize, ink})
	s.paintLegend(painter, end[1]+margin/2+captionRoom, width)
}

const sheetCaptionSize = 20

// A shifted painter has its corner somewhere on another's page.
type shifted struct {
	Painter
	corner orb.Point
}

func (s shifted) shift(at orb.Point) orb.Point {
	return orb.Point{at[0] + s.corner[0], at[1] + s.corner[1]}
}

func (s shifted) Path(rings []orb.Ring, style Style) {
	moved := make([]orb.Ring, len(rings))
	for i, ring := range rings {
		moved[i] = project.Ring(ring.Clone(), s.shift)
	}
	s.Painter.Path(moved, style)
}

func (s shifted) Dot(middle orb.Point, radius float64, style Style) {
	s.Painter.Dot(s.shift(middle), radius, style)
}

func (s shifted) Text(label Label) {
	label.At = s.shift(label.At)
	s.Painter.Text(label)
}
