package mapview

import (
	"maps"
	"math"
	"slices"

	"github.com/charmbracelet/x/ansi"
	"github.com/paulmach/orb"

	"districts/grid"
	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// The columns that a usual unit must take before each kind of detail helps.
const (
	roomForMarks  = 2
	roomForSpokes = 7
	roomForNames  = 10
)

// The glyphs on units.
const (
	CenterMark   = '●'
	LeftoverMark = '×'
	OffMark      = '·'
	SelectedMark = '✓'

	SelectedHatch = '╳'
	TargetHatch   = '◦'
)

// maxStrokes keeps a dense graph from turning into a slow blur.
const maxStrokes = 3000

// overlay adds lines, marks and names to the filled cells.
func (p *painting) overlay() {
	switch p.Scene.Kind {
	case draw.Network:
		p.borders()
	case draw.Timeline:
		p.hatches()
		p.timeline()
		p.numbers()
		p.guides()
		return
	}
	p.clearIfBare()
	p.hatches()
	p.outlines()
	p.stars()
	p.marks()
	p.numbers()
	p.names()
	p.guides()
}

// isBare reports whether the map is a lattice with no colour, whose stars read best as bare lines.
func (p *painting) isBare() bool {
	return p.Palette.Colourless() && p.Shading == nil && p.Scene.Kind == draw.Cells && p.pitch >= roomForMarks
}

func (p *painting) clearIfBare() {
	if !p.isBare() {
		return
	}
	for row := range p.Rows {
		for column := range p.Columns {
			p.Draw(column, row, ' ')
		}
	}
}

// hatches covers the selected units, and more thinly those where they can go.
func (p *painting) hatches() {
	for at, unit := range p.grounds {
		column, row := at%p.Columns, at/p.Columns
		switch {
		case p.Selected.At(int(unit)):
			p.Draw(column, row, SelectedHatch)
		case p.Targets.At(int(unit)) && (column+row)%2 == 0:
			p.Draw(column, row, TargetHatch)
		}
	}
}

// stars draws every district's spokes if there is room, and the cursor's anyway.
func (p *painting) stars() {
	hasRoom := p.pitch >= roomForSpokes || p.onSquares() || p.isBare() || p.Scene.Kind == draw.Network
	if p.hasOutlines {
		hasRoom = false // two kinds of line would tangle
	}
	if p.Scene.Map.Question().Connected {
		if hasRoom && p.Scene.Kind != draw.Polygons {
			p.meshes()
		}
		return
	}
	if hasRoom {
		for _, unit := range p.visible {
			p.spokes(unit, true)
		}
	}
	if p.graph.Has(p.Cursor) && p.Plan.District(p.Cursor) != nil {
		p.spokes(p.Plan.District(p.Cursor).Center, false)
	}
}

// marks draws glyphs on units. Where two fall in one cell, the later shows.
func (p *painting) marks() {
	for _, unit := range p.visible {
		p.mark(unit)
	}
	p.mark(p.Cursor)
	if p.Spot != nil {
		column, row := p.Camera.CellOf(p.Scene.Map.Cells().Lattice().Middle(*p.Spot))
		p.Mark(column, row, '+', canvas.Pen)
	}
	for _, unit := range slices.Sorted(maps.Keys(p.Badges)) {
		p.mark(unit)
	}
}

func (p *painting) names() {
	roomyPolygons := p.Scene.Kind == draw.Polygons && p.pitch >= roomForNames
	roomyNetwork := p.Scene.Kind == draw.Network && p.pitch >= roomForSpokes
	if !roomyPolygons && !roomyNetwork {
		return
	}
	for _, unit := range p.visible {
		p.name(unit)
	}
}

func (p *painting) onSquares() bool {
	return p.Scene.Kind == draw.Cells && p.Scene.Map.Cells().Lattice() == grid.Square && p.pitch >= roomForMarks
}

func (p *painting) cellOf(unit int) (column, row int) { return p.Camera.CellOf(p.Scene.Anchor(unit)) }

// end returns where lines to a unit end: the middle of its mark.
func (p *painting) end(unit int) orb.Point {
	at := p.Camera.Place(p.Scene.Anchor(unit))
	return orb.Point{math.Floor(at[0]) + 0.5, math.Floor(at[1]) + 0.5}
}

func (p *painting) borders() {
	strokes := 0
	for _, unit := range p.visible {
		if !p.graph.Has(unit) {
			continue
		}
		for _, neighbour := range p.graph.Neighbours(unit) {
			_, inView := slices.BinarySearch(p.visible, neighbour)
			if inView && neighbour < unit { // drawn from its other end
				continue
			}
			strokes++
			if strokes > maxStrokes {
				return
			}
			p.Stroke(p.end(unit), p.end(neighbour), canvas.Faint)
		}
	}
}

// spokes draws the spokes that end at a unit. When all are being drawn, a leaf
// leaves its spoke to a center that is in view.
func (p *painting) spokes(unit int, all bool) {
	star := p.Plan.District(unit)
	switch {
	case star == nil:
	case star.Center == unit:
		for _, leaf := range star.Leaves {
			p.spoke(star.Center, leaf)
		}
	case all && p.At(p.cellOf(star.Center)) == nil:
		p.spoke(star.Center, unit)
	}
}

// meshes joins the neighbours within each connected district, where spokes would cross other districts.
func (p *painting) meshes() {
	strokes := 0
	for _, unit := range p.visible {
		district := p.Plan.District(unit)
		if district == nil || p.Scene.Kind == draw.Network && strokes > maxStrokes {
			continue
		}
		for _, neighbour := range p.graph.Neighbours(unit) {
			if p.Plan.District(neighbour) != district {
				continue
			}
			if _, inView := slices.BinarySearch(p.visible, neighbour); !inView || unit < neighbour {
				p.spoke(unit, neighbour)
				strokes++
			}
		}
	}
}

func (p *painting) spoke(center, leaf int) {
	if !p.Scene.Shows(leaf) || !p.Scene.Shows(center) {
		return
	}
	fromColumn, fromRow := p.cellOf(center)
	toColumn, toRow := p.cellOf(leaf)
	if p.onSquares() && (fromColumn == toColumn || fromRow == toRow) {
		p.Rule(fromColumn, fromRow, toColumn, toRow)
		return
	}
	p.Stroke(p.end(center), p.end(leaf), canvas.District(p.Colours.Of(leaf), canvas.Plain))
}

// glyph returns a unit's mark, or 0.
func (p *painting) glyph(unit int) rune {
	star := p.Plan.District(unit)
	switch {
	case !p.graph.Has(unit):
		return OffMark
	case p.Selected.At(unit):
		return SelectedMark
	case p.Badges[unit] != 0:
		return p.Badges[unit]
	case star == nil:
		return LeftoverMark
	case star.Center == unit && !p.Scene.Map.Question().Connected && (p.wide(unit) || unit == p.Cursor):
		return CenterMark
	case p.Targets.At(unit):
		return TargetHatch
	}
	return 0
}

func (p *painting) mark(unit int) {
	if unit == NoUnit || !p.Scene.Shows(unit) {
		return
	}
	glyph := p.glyph(unit)
	if glyph == 0 && unit == p.Cursor && !p.onSquares() && p.Scene.Kind != draw.Network {
		glyph = '○'
	}
	if glyph != 0 {
		column, row := p.cellOf(unit)
		p.Mark(column, row, glyph, p.inkOf(unit))
	}
}

// wide reports whether a mark would leave some of a unit showing.
func (p *painting) wide(unit int) bool {
	const roundOff = 0.01 // so that a unit of just that width counts
	box := p.Scene.Box(unit)
	isDiagram := p.Scene.Kind == draw.Network || p.Scene.Kind == draw.Timeline
	return isDiagram || (box.Right()-box.Left())*p.Camera.across > roomForMarks-roundOff
}

// name writes a unit's name under or over its mark, if it fits.
func (p *painting) name(unit int) {
	name := draw.Safe(p.Scene.Map.UnitName(unit))
	width := ansi.StringWidth(name)
	box := p.Scene.Box(unit)
	room := (box.Right() - box.Left()) * p.Camera.across
	if p.Scene.Kind == draw.Network {
		room = p.pitch
	}
	const rowsNeeded = 2 // for the mark and the name
	tooFlat := p.Scene.Kind == draw.Polygons && (box.Top()-box.Bottom())*p.Camera.down < rowsNeeded
	if float64(width) > room-1 || tooFlat {
		return
	}
	column, row := p.cellOf(unit)
	below := 1
	if star := p.Plan.District(unit); star != nil && p.end(star.Center)[1] > p.end(unit)[1] {
		below = -1 // clear of the spoke
	}
	switch {
	case p.Scene.Kind == draw.Polygons:
		from := column - (width-1)/2
		for at := from; at < from+width; at++ {
			if cell := p.At(at, row+below); cell == nil || cell.Ground != p.inkOf(unit) {
				return
			}
		}
		p.Label(from, row+below, name)
	case p.glyph(unit) != 0:
		p.Label(column+1, row, name)
	default:
		p.Label(column-(width-1)/2, row, name)
	}
}
