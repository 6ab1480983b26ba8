package canvas

import "slices"

// Borders run along the right and bottom edges of cells, where the colours
// change. The bottom one is an underline, so that the cell can still hold a mark.

// Sides are edges of a cell.
type Sides struct{ Right, Bottom bool }

// Braille dots along those edges.
const (
	rightDots  = 0x08 | 0x10 | 0x20 | 0x80
	bottomDots = 0x40 | 0x80
)

// Border draws solid lines along some sides of a cell, and dotted ones along others, if a glyph has room for both.
func (c *Canvas) Border(column, row int, solid, dotted Sides) {
	cell := c.At(column, row)
	glyph := rune(blankBraille)
	if dotted.Right {
		glyph |= rightDots
	}
	if dotted.Bottom && !solid.Bottom {
		glyph |= bottomDots
	}
	switch {
	case solid.Right:
		glyph = '▕'
	case glyph != blankBraille:
	case !solid.Bottom:
		return
	case c.Palette.Colourless():
		glyph = cell.Glyph // its texture
	default:
		glyph = ' '
	}
	c.Draw(column, row, glyph)
	cell.isUnderlined = solid.Bottom
	if cell.Ground != Pen {
		cell.Front = Black // on any colour, so that a line does not change its own halfway
	}
}

// Flatten leaves a cell of two colours with one, which would else stray over a border. The map's edge stays fine.
func (c *Canvas) Flatten(column, row int) {
	cell := c.At(column, row)
	isTwoTone := cell.Glyph != ' ' && slices.Contains(quadrants, cell.Glyph)
	if isTwoTone && cell.Front > Pen && cell.Back > Pen {
		c.Draw(column, row, ' ')
	}
}
