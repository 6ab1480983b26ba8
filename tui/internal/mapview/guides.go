package mapview

import (
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
)

// guides draws the captions that explain a layout.
func (p *painting) guides() {
	for _, caption := range p.Scene.Captions() {
		p.caption(caption)
	}
	if g := p.Scene.Gadget(); g != nil && p.pitch >= roomForMarks {
		for _, unit := range g.Vertices {
			_, name := g.Built.Part(unit)
			p.vertexName(unit, draw.Safe(name))
		}
	}
}

// caption keeps a caption of the whole scene in view while the camera moves along it.
func (p *painting) caption(caption draw.Caption) {
	text := ansi.Truncate(caption.Text, p.Columns, "…")
	width := ansi.StringWidth(text)
	column, row := p.Camera.CellOf(caption.At)
	column -= width / 2
	if caption.IsOfAll {
		column = (p.Columns - width) / 2
	}
	p.Label(column, row, text)
}

// vertexName points at a vertex of the grid gadget from the free cells at its corner.
func (p *painting) vertexName(unit int, name string) {
	box := p.Scene.Box(unit)
	column, row := p.Camera.CellOf(box.Max)
	column++
	arrow := "↙"
	if p.Scene.NameSpot(unit)[1] < box.Bottom() {
		_, row = p.Camera.CellOf(box.Min)
		row++
		arrow = "↖"
	}
	room := int(2 * p.pitch) // up to the next wire
	p.Tag(column, row, ansi.Truncate(arrow+name, min(room, p.Columns-column), "…"))
}
