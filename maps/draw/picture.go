package draw

import (
	"fmt"
	"image/color"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"districts/solvers"
	"districts/solvers/graph"
)

// A PlanPicture shows a plan on its map: heavy district borders, centers with
// spokes to their leaves, and leftovers hatched.
type PlanPicture struct {
	Scene   *Scene
	Plan    solvers.Plan
	Colours Colours
	// Hosts gives the district of each absorbed leftover.
	Hosts   map[int]*graph.Star
	Caption string
	// Bare shows a map with no plan, and so hatches nothing.
	Bare bool
}

// The page, in pixels.
const (
	margin      = 24.0
	captionRoom = 36.0
	captionSize = 15

	// The map's longer side has the usual length, unless its units would be too
	// small to see. Neither it nor a unit grows past its limit, which keeps files small.
	usualSide     = 1200
	longestSide   = 4000
	smallestPitch = 14
	largestPitch  = 130

	// finestDetail is how far an outline may be moved to drop a point. It trades fidelity against the file's size.
	finestDetail = 0.15

	tickSpacing = 100 // more leaves room for longer labels
	tickSize    = 12
)

// A line thins with the units, so that it never hides them. The other strokes are so many lines wide.
const (
	widestLine    = 2 // pixels
	linesPerPitch = 22

	unitStroke         = 0.5
	districtStroke     = 3 // the fills cover the inner half
	networkEdgeStroke  = 0.6
	networkSpokeStroke = 2
)

// Shares for [Tint].
const (
	fillTint     = 0.3   // paler than the colour itself, so that names and spokes read on it
	unitEdgeTint = -0.22 // enough to part units, and too little to pass for a district's border
	bareTint     = 0.7
	edgeTint     = 0.3
	tickTint     = 0.6
)

// A page is a PlanPicture being painted.
type page struct {
	PlanPicture
	Painter
	place orb.Projection // from the scene to the page
	pitch float64        // in pixels
	line  float64        // in pixels
}

// Paint paints the picture.
func (p PlanPicture) Paint(painter Painter) {
	box := p.Scene.Bound()
	width, height := box.Right()-box.Left(), box.Top()-box.Bottom()
	scale := pageScale(max(width, height), p.Scene.Pitch())
	pageWidth := max(width*scale, textWidth(p.Caption, captionSize)) + 2*margin
	bottom := height*scale + 2*margin
	place := func(at orb.Point) orb.Point {
		return orb.Point{pageWidth/2 + (at[0]-box.Center()[0])*scale, margin + (box.Top()-at[1])*scale}
	}
	pitch := p.Scene.Pitch() * scale
	line := min(widestLine, pitch/linesPerPitch)

	caption := Safe(p.Caption)
	painter.Begin(int(math.Ceil(pageWidth)), int(bottom+captionRoom), caption)
	page{PlanPicture: p, Painter: painter, place: place, pitch: pitch, line: line}.paint()
	painter.Text(Label{caption, orb.Point{pageWidth / 2, bottom + captionRoom/4}, captionSize, ink})
}

// pageScale returns the pixels in a unit of a scene with this longer side and pitch.
func pageScale(side, pitch float64) float64 {
	wanted := max(usualSide/side, smallestPitch/pitch)
	return min(wanted, longestSide/side, largestPitch/pitch)
}

// paint works from the back to the front.
func (p page) paint() {
	g := p.Scene.Map.Graph()
	switch p.Scene.Kind {
	case Network:
		p.paintBorders()
		p.paintSpokes(networkSpokeStroke * p.line)
	case Timeline:
		p.paintAxis()
		p.paintSpokes(p.line)
	}
	for _, unit := range p.Plan.Leftover(g) {
		p.Path(p.rings(unit), p.leftoverStyle(unit))
	}
	for number, star := range p.Plan.Districts() {
		p.paintDistrict(number, star)
	}
	if p.Scene.Map.HasShapes() {
		p.paintSpokes(p.line)
	}
	for unit := range graph.Vertices(g) {
		p.paintName(unit)
	}
	for number, star := range p.Plan.Districts() {
		p.paintCenter(number, star.Center)
	}
}

func (p page) leftoverStyle(unit int) Style {
	style := Style{Stroke: grey, Width: unitStroke * p.line, Hatched: !p.Bare}
	host := p.Hosts[unit]
	switch {
	case p.Bare:
		style.Fill = Tint(grey, bareTint)
		style.Title = Safe(p.Scene.Map.Label(unit))
	case host != nil:
		style.Fill = p.fill(host.Center)
		style.Title = p.title(unit, "absorbed")
	default:
		style.Fill = paper
		style.Title = p.title(unit, "left over")
	}
	return style
}

func (p page) fill(unit int) color.RGBA { return Tint(p.Colours.Of(unit).RGB(), fillTint) }

func (p page) title(unit int, role string) string { return Safe(p.Scene.Map.Label(unit) + ": " + role) }

func (p page) anchor(unit int) orb.Point { return p.place(p.Scene.Anchor(unit)) }

// rings returns a unit's outline on the page, less the detail too small to see.
func (p page) rings(unit int) (rings []orb.Ring) {
	for _, polygon := range p.Scene.Shape(unit) {
		for _, ring := range polygon {
			placed := project.Ring(ring.Clone(), p.place)
			rings = append(rings, simplify.DouglasPeucker(finestDetail).Ring(placed))
		}
	}
	return rings
}

// paintDistrict strokes every member heavily and then fills them, which hides
// the strokes between members and leaves the district's own border.
func (p page) paintDistrict(number int, star *graph.Star) {
	members := star.Members()
	outlines := make([][]orb.Ring, len(members))
	var all []orb.Ring
	for i, unit := range members {
		outlines[i] = p.rings(unit)
		all = append(all, outlines[i]...)
	}
	p.Path(all, Style{Stroke: ink, Width: districtStroke * p.line})

	fill := p.fill(star.Center)
	style := Style{Fill: fill, Stroke: Tint(fill, unitEdgeTint), Width: unitStroke * p.line}
	role := fmt.Sprint("district ", number)
	for i, unit := range members {
		style.Title = p.title(unit, role)
		p.Path(outlines[i], style)
	}
}

func (p page) paintBorders() {
	var lines []orb.Ring
	for border := range graph.Edges(p.Scene.Map.Graph()) {
		lines = append(lines, orb.Ring{p.anchor(border.A), p.anchor(border.B)})
	}
	p.Path(lines, Style{Stroke: Tint(grey, edgeTint), Width: networkEdgeStroke * p.line})
}

func (p page) paintAxis() {
	box := p.Scene.Bound()
	most := int((box.Right() - box.Left()) * p.pitch / tickSpacing)
	for _, tick := range p.Scene.Ticks(box.Left(), box.Right(), most) {
		top := p.place(orb.Point{tick.X, barHeight / 2})
		bottom := p.place(orb.Point{tick.X, box.Bottom()})
		p.Path([]orb.Ring{{top, bottom}}, Style{Stroke: Tint(grey, tickTint), Width: 1})
		p.Text(Label{tick.Label, p.place(orb.Point{tick.X, barHeight}), tickSize, ink})
	}
}

// paintSpokes joins each center to its leaves. A connected district has none,
// since its center need not border the rest.
func (p page) paintSpokes(width float64) {
	if p.Scene.Map.Question().Connected {
		return
	}
	var lines []orb.Ring
	for _, star := range p.Plan.Districts() {
		for _, leaf := range star.Leaves {
			if p.Scene.Shows(leaf) && p.Scene.Shows(star.Center) {
				from, to := p.Scene.Spoke(star.Center, leaf)
				lines = append(lines, orb.Ring{p.place(from), p.place(to)})
			}
		}
	}
	p.Path(lines, Style{Stroke: ink, Width: width})
}
