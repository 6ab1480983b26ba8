package mapview

import (
	"math"

	"github.com/charmbracelet/x/ansi"
	"github.com/paulmach/orb"

	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
)

// layers draws the lines between the rows of a layered scene, and each bar's mark and name.
func (p *painting) layers() {
	for _, line := range p.inView(p.Scene.Lines()) {
		p.route(line, canvas.Faint)
	}
	for _, link := range p.inView(p.Scene.Links(p.Plan)) {
		p.route(link, canvas.District(p.Colours.Of(link.B), canvas.Plain))
	}
	p.guides() // before the numbers, which give way
	for _, unit := range p.visible {
		if unit != p.Cursor {
			p.seatLabel(unit)
		}
	}
	if p.Cursor != NoUnit {
		p.seatLabel(p.Cursor)
	}
	p.keepBarsClear()
}

// inView returns the lines that may cross the view, or only the cursor's if those would be a blur.
func (p *painting) inView(lines []graph.Edge) (shown []graph.Edge) {
	left, right := p.Camera.PointAt(-1, 0)[0], p.Camera.PointAt(p.Columns, 0)[0]
	var cursors []graph.Edge
	for _, line := range lines {
		a, b := p.Scene.Anchor(line.A)[0], p.Scene.Anchor(line.B)[0]
		if max(a, b) < left || min(a, b) > right {
			continue
		}
		if len(shown) <= maxStrokes {
			shown = append(shown, line)
		}
		if (line.A == p.Cursor || line.B == p.Cursor) && len(cursors) < maxStrokes {
			cursors = append(cursors, line)
		}
	}
	if len(shown) > maxStrokes {
		return cursors
	}
	return shown
}

func (p *painting) route(line graph.Edge, ink canvas.Ink) {
	route := p.Scene.Route(line.A, line.B)
	for i, point := range route {
		route[i] = p.Camera.Place(point)
	}
	if len(route) == 2 && route[0][1] < route[1][1] {
		const clear = 0.01 // rows: the line starts under its bar, and not in it
		route[0] = orb.Point{route[0][0], route[0][1] + clear}
	}
	for i := range route[1:] {
		p.Stroke(route[i], route[i+1], ink)
	}
}

// seatLabel writes a bar's mark and name in its middle. A name that does
// not fit a short bar is left out, since its start might pass for another's.
func (p *painting) seatLabel(unit int) {
	box := p.Scene.Box(unit)
	room := int((box.Right()-box.Left())*p.Camera.across + 0.5)
	mark := ""
	if glyph := p.glyph(unit); glyph != 0 {
		mark = string(glyph)
	}
	const leastCut = 6 // columns, from which the start of a name is worth showing
	label := mark + draw.Safe(p.Scene.ShortName(unit))
	if ansi.StringWidth(label) > room && room < leastCut {
		label = mark
	}
	if label == "" && unit == p.Cursor {
		label = "○"
	}
	number := p.numberOf(unit)
	if number != "" && ansi.StringWidth(label+number) < room {
		label += " " + number
		number = ""
	}
	label = ansi.Truncate(label, max(room, 1), "…")
	middle := p.Camera.Place(box.Center())
	_, row := p.Camera.CellOf(box.Center())
	from := int(math.Round(middle[0] - float64(ansi.StringWidth(label))/2))
	for column := from; column < from+ansi.StringWidth(label); column++ {
		if cell := p.At(column, row); cell != nil {
			*cell = canvas.Cell{Ground: p.inkOf(unit)}
		}
	}
	p.Label(from, row, label)
	if number != "" && room >= roomForMarks+len("#1") {
		p.Tag(from, row-1, number)
	}
}

// numberOf returns what a center's bar says of its district, and nothing for any other.
func (p *painting) numberOf(unit int) string {
	if star := p.Plan.District(unit); p.Number == nil || star == nil || star.Center != unit {
		return ""
	}
	return "#" + p.label(unit)
}

// keepBarsClear keeps bare numbers off the bars, where they would pass for names.
func (p *painting) keepBarsClear() {
	for at, unit := range p.grounds {
		if unit != NoUnit {
			p.At(at%p.Columns, at/p.Columns).Marked = true
		}
	}
}
