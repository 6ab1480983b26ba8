package mapview

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/paulmach/orb"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// timeline draws the axis, the spokes between the lanes, and each bar's mark and name.
func (p *painting) timeline() {
	if p.Scene.IsLayered() {
		p.layers()
		return
	}
	for _, unit := range p.visible {
		p.laneSpoke(unit)
	}
	p.axis()
	for _, unit := range p.visible {
		p.barLabel(unit)
	}
	p.keepBarsClear()
}

// laneSpoke joins a leaf's bar to its center's or, in a connected district, to its neighbours'.
func (p *painting) laneSpoke(unit int) {
	star := p.Plan.District(unit)
	if star == nil {
		return
	}
	if !p.Scene.Map.Question().Connected {
		p.joinBars(star.Center, unit)
		return
	}
	for _, neighbour := range p.graph.Neighbours(unit) {
		if p.Plan.District(neighbour) == star {
			p.joinBars(neighbour, unit)
		}
	}
}

// joinBars draws a line between two bars that overlap in time, passing behind the bars between.
func (p *painting) joinBars(other, unit int) {
	from, to := p.Scene.Spoke(other, unit)
	column, fromRow := p.Camera.CellOf(from)
	_, toRow := p.Camera.CellOf(to)
	top := max(0, min(fromRow, toRow))
	bottom := min(p.Rows, max(fromRow, toRow))
	for row := top; row < bottom; row++ {
		cell := p.At(column, row)
		if cell != nil && cell.Ground == canvas.Paper {
			cell.Glyph = '│'
			cell.Front = canvas.District(p.Colours.Of(unit), canvas.Plain)
			cell.Back = canvas.Paper
		}
	}
}

func (p *painting) axis() {
	const (
		tickRoom = 12   // columns for each tick: fewer would crowd the labels
		axisY    = 0.75 // just above the top lane
	)
	left := p.Camera.PointAt(0, 0)[0] - 0.5/p.Camera.across // the edge of the cell, not its middle
	right := p.Camera.PointAt(p.Columns, 0)[0]
	for _, tick := range p.Scene.Ticks(left, right, p.Columns/tickRoom) {
		column, row := p.Camera.CellOf(orb.Point{tick.X, axisY})
		p.Label(max(column, 0), max(row, 0), "▏"+tick.Label)
	}
}

func (p *painting) barLabel(unit int) {
	label := draw.Safe(p.Scene.Map.UnitName(unit))
	if glyph := p.glyph(unit); glyph != 0 {
		label = string(glyph) + label
	}
	box := p.Scene.Box(unit)
	from, _ := p.Camera.CellOf(box.Min)
	to, _ := p.Camera.CellOf(box.Max)
	from = max(from+1, 0)
	room := max(1, min(to, p.Columns)-from)
	_, row := p.cellOf(unit)
	if numbered := label + " " + p.numberOf(unit); ansi.StringWidth(numbered) <= room {
		label = strings.TrimSuffix(numbered, " ")
	}
	p.Label(from, row, ansi.Truncate(label, room, ""))
}
