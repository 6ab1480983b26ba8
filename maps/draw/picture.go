package draw

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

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

const (
	margin      = 24.0
	captionRoom = 36.0
)

// A page is a PlanPicture being painted.
type page struct {
	PlanPicture
	Painter
	place orb.Projection
	pitch float64 // in pixels
	line  float64
}

// Paint paints the picture.
func (p PlanPicture) Paint(painter Painter) {
	box := p.Scene.Bound()
	width, height := box.Right()-box.Left(), box.Top()-box.Bottom()
	longest := max(width, height)
	scale := min(max(1200/longest, 14/p.Scene.Pitch()), 4000/longest, 130/p.Scene.Pitch())
	pageWidth := max(width*scale, letterWidth*15*float64(utf8.RuneCountInString(p.Caption))) + 2*margin
	pg := page{PlanPicture: p, Painter: painter, pitch: p.Scene.Pitch() * scale, place: func(at orb.Point) orb.Point {
		return orb.Point{pageWidth/2 + (at[0]-box.Center()[0])*scale, margin + (box.Top()-at[1])*scale}
	}}
	pg.line = min(2, pg.pitch/22)

	bottom := height*scale + 2*margin
	painter.Begin(int(math.Ceil(pageWidth)), int(bottom+captionRoom), Safe(p.Caption))
	pg.paint()
	painter.Text(Label{Safe(p.Caption), orb.Point{pageWidth / 2, bottom + captionRoom/4}, 15, ink})
}

func (p page) paint() {
	g := p.Scene.Map.Graph()
	switch p.Scene.Kind {
	case Network:
		p.paintBorders()
		p.paintSpokes(2 * p.line)
	case Timeline:
		p.paintAxis()
		p.paintSpokes(p.line)
	}
	for _, unit := range p.Plan.Leftover(g) {
		style := Style{Fill: paper, Stroke: grey, Width: p.line / 2, Hatched: true, Title: p.title(unit, "left over")}
		if p.Bare {
			style.Fill, style.Hatched, style.Title = Tint(grey, 0.7), false, Safe(p.Scene.Map.Label(unit))
		} else if host := p.Hosts[unit]; host != nil {
			style.Fill, style.Title = p.fill(host.Center), p.title(unit, "absorbed")
		}
		p.Path(p.rings(unit), style)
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

func (p page) title(unit int, role string) string { return Safe(p.Scene.Map.Label(unit) + ": " + role) }

func (p page) anchor(unit int) orb.Point { return p.place(p.Scene.Anchor(unit)) }

// rings returns a unit's outline on the page, less the detail too small to see.
func (p page) rings(unit int) (rings []orb.Ring) {
	for _, polygon := range p.Scene.Shape(unit) {
		for _, ring := range polygon {
			rings = append(rings, simplify.DouglasPeucker(0.15).Ring(project.Ring(ring.Clone(), p.place)))
		}
	}
	return rings
}

// paintDistrict strokes every member heavily and then fills them, which hides
// the strokes between members and leaves the district's own border.
func (p page) paintDistrict(number int, star *graph.Star) {
	members, fill := star.Members(), p.fill(star.Center)
	outlines := make([][]orb.Ring, len(members))
	var all []orb.Ring
	for i, unit := range members {
		outlines[i] = p.rings(unit)
		all = append(all, outlines[i]...)
	}
	p.Path(all, Style{Stroke: ink, Width: 3 * p.line})
	for i, unit := range members {
		p.Path(outlines[i], Style{Fill: fill, Stroke: Tint(fill, -0.22), Width: p.line / 2, Title: p.title(unit, fmt.Sprint("district ", number))})
	}
}

func (p page) paintBorders() {
	var lines []orb.Ring
	for border := range graph.Edges(p.Scene.Map.Graph()) {
		lines = append(lines, orb.Ring{p.anchor(border.A), p.anchor(border.B)})
	}
	p.Path(lines, Style{Stroke: Tint(grey, 0.3), Width: p.line * 0.6})
}

func (p page) paintAxis() {
	box := p.Scene.Bound()
	for _, tick := range p.Scene.Ticks(box.Left(), box.Right(), int((box.Right()-box.Left())*p.pitch/100)) {
		p.Path([]orb.Ring{{p.place(orb.Point{tick.X, barHeight / 2}), p.place(orb.Point{tick.X, box.Bottom()})}}, Style{Stroke: Tint(grey, 0.6), Width: 1})
		p.Text(Label{tick.Label, p.place(orb.Point{tick.X, barHeight}), 12, ink})
	}
}

func (p page) paintSpokes(width float64) {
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

func (p page) paintCenter(number, center int) {
	if !p.Scene.Shows(center) {
		return
	}
	radius := min(11, p.pitch/6)
	if p.Scene.Kind == Network {
		p.Dot(p.anchor(center), p.pitch*discRadius*0.8, Style{Stroke: ink, Width: 1.5 * p.line})
		return
	}
	at := p.anchor(center)
	if p.Scene.Kind == Timeline { // the name is in the middle
		at[0] = p.place(p.Scene.Box(center).Min)[0] + 1.5*radius
	}
	p.Dot(at, radius, Style{Fill: ink, Stroke: paper, Width: p.line / 2})
	if label := strconv.Itoa(number); radius >= 8 {
		p.Text(Label{label, at, radius * min(1.15, 2.7/float64(len(label))), paper})
	}
}

// paintName writes a unit's name if it fits, on the side that its spoke leaves free.
func (p page) paintName(unit int) {
	const size = 11
	if p.Scene.Kind == Cells || !p.Scene.Shows(unit) {
		return
	}
	name, box, at := Safe(p.Scene.Map.UnitName(unit)), p.Scene.Box(unit), p.anchor(unit)
	low, high := p.place(box.Min), p.place(box.Max)
	if high[0]-low[0] < letterWidth*size*float64(utf8.RuneCountInString(name)) || low[1]-high[1] < 1.5*size {
		return
	}
	if star := p.Plan.District(unit); p.Scene.Kind == Polygons {
		switch {
		case p.pitch < 50:
			return
		case star == nil:
		case star.Center == unit:
			at[1] += 19
			if slices.ContainsFunc(star.Leaves, func(leaf int) bool { return p.anchor(leaf)[1] > at[1] }) {
				at[1] -= 2 * 19
			}
		case p.anchor(star.Center)[1] > at[1]:
			at[1] -= 10
		default:
			at[1] += 10
		}
	}
	p.Text(Label{name, at, size, ink})
}

// fill is paler than the colour itself, so that names and spokes read on it.
func (p page) fill(unit int) color.RGBA { return Tint(p.Colours.Of(unit).RGB(), 0.3) }
