package mapview

import (
	"github.com/charmbracelet/x/ansi"
	"github.com/paulmach/orb"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// timeline draws the axis, the spokes between the lanes, and each bar's mark and name.
func (p *painting) timeline() {
	for _, unit := range p.visible {
		if star := p.Plan.District(unit); star != nil && star.Center != unit {
			from, to := p.Scene.Spoke(star.Center, unit)
			column, fromRow := p.Camera.CellOf(from)
			_, toRow := p.Camera.CellOf(to)
			for row := max(0, min(fromRow, toRow)); row < min(p.Rows, max(fromRow, toRow)); row++ {
				if cell := p.At(column, row); cell != nil && cell.Ground == canvas.Paper {
					cell.Glyph, cell.Front, cell.Back = '│', canvas.District(p.Colours.Of(unit), canvas.Plain), canvas.Paper
				}
			}
		}
	}
	const tickRoom = 12
	left, right := p.Camera.PointAt(0, 0), p.Camera.PointAt(p.Columns, 0)
	for _, tick := range p.Scene.Ticks(left[0]-0.5/p.Camera.across, right[0], p.Columns/tickRoom) {
		column, row := p.Camera.CellOf(orb.Point{tick.X, 0.75})
		p.Label(max(column, 0), max(row, 0), "▏"+tick.Label)
	}
	for _, unit := range p.visible {
		box := p.Scene.Box(unit)
		from, _ := p.Camera.CellOf(box.Min)
		to, _ := p.Camera.CellOf(box.Max)
		_, row := p.cellOf(unit)
		from, label := max(from+1, 0), draw.Safe(p.Scene.Map.UnitName(unit))
		if glyph := p.glyph(unit); glyph != 0 {
			label = string(glyph) + label
		}
		p.Label(from, row, ansi.Truncate(label, max(1, min(to, p.Columns)-from), ""))
	}
}
