// Package canvas is a buffer of terminal cells that prints itself as runs of
// colour. Styling each cell through Lip Gloss would take many times as long.
package canvas

import (
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// A Cell is one character. Front is the ink of its glyph.
type Cell struct {
	Glyph       rune
	Front, Back Ink
	// Ground is the ink that fills most of the cell, on which a mark is drawn.
	Ground Ink
	// Marked cells are not written over by lines or labels.
	Marked bool
}

// spill is the second half of a wide character.
const spill = -1

// A Canvas is a box of cells.
type Canvas struct {
	Columns, Rows int
	Palette       *Palette
	cells         []Cell
}

// New returns a blank canvas.
func New(columns, rows int, palette *Palette) *Canvas {
	return &Canvas{columns, rows, palette, make([]Cell, columns*rows)}
}

// At returns a cell, or nil outside the canvas.
func (c *Canvas) At(column, row int) *Cell {
	if uint(column) >= uint(c.Columns) || uint(row) >= uint(c.Rows) {
		return nil
	}
	return &c.cells[row*c.Columns+column]
}

// quadrants is indexed by the corners inked: top left 1, top right 2, bottom left 4, bottom right 8.
var quadrants = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")

// Fill paints a cell from its four corners. A cell holds two inks, so the
// commonest is kept with one other.
func (c *Canvas) Fill(column, row int, corners [4]Ink) {
	cell, ground := c.At(column, row), corners[0]
	if corners[1] == corners[2] || corners[1] == corners[3] {
		ground = corners[1]
	} else if corners[2] == corners[3] {
		ground = corners[2]
	}
	other, mask := ground, 0
	for i, ink := range corners {
		if ink != ground {
			if mask |= 1 << i; other == ground || ink == Pen {
				other = ink
			}
		}
	}
	switch {
	case c.Palette.Colourless():
		*cell = Cell{Glyph: Texture(ground), Back: ground, Ground: ground}
	case mask != 0 && (other == Paper || ground == Pen): // these two cannot change sides
		*cell = Cell{Glyph: quadrants[mask^15], Front: ground, Back: other, Ground: ground}
	default:
		*cell = Cell{Glyph: quadrants[mask], Front: other, Back: ground, Ground: ground}
	}
}

// Draw puts a glyph on a cell's ground, in an ink that shows on it.
func (c *Canvas) Draw(column, row int, glyph rune) {
	if cell := c.At(column, row); cell != nil && !cell.Marked {
		cell.Glyph, cell.Front, cell.Back = glyph, c.Palette.contrast[cell.Ground], cell.Ground
	}
}

// Mark draws a glyph on the given ground, over whatever was there.
func (c *Canvas) Mark(column, row int, glyph rune, ground Ink) {
	if cell := c.At(column, row); cell != nil {
		*cell = Cell{glyph, c.Palette.contrast[ground], ground, ground, true}
	}
}

// Label writes safe text if all its cells are free. Labels go on last, since a
// mark would split a wide character.
func (c *Canvas) Label(column, row int, text string) bool {
	var glyphs []rune
	for _, r := range text {
		switch ansi.StringWidth(string(r)) {
		case 1:
			glyphs = append(glyphs, r)
		case 2:
			glyphs = append(glyphs, r, spill)
		}
	}
	for i := range glyphs {
		if cell := c.At(column+i, row); cell == nil || cell.Marked {
			return false
		}
	}
	for i, glyph := range glyphs {
		c.Mark(column+i, row, glyph, c.At(column+i, row).Ground)
	}
	return true
}

// Lines returns each row with its escape codes.
func (c *Canvas) Lines() []string {
	lines := make([]string, c.Rows)
	var line []byte
	for row := range lines {
		line = c.appendRow(line[:0], c.cells[row*c.Columns:(row+1)*c.Columns])
		lines[row] = string(line)
	}
	return lines
}

func (c *Canvas) appendRow(line []byte, cells []Cell) []byte {
	front, back, reversed := Pen, Paper, false
	code := func(parameters string) { line = append(append(append(line, "\x1b["...), parameters...), 'm') }
	for _, cell := range cells {
		if cell.Glyph == spill {
			continue
		}
		// The text colour can be a background only in reverse video.
		if reverse := cell.Back == Pen; reverse != reversed {
			if reversed = reverse; reverse {
				code("7")
			} else {
				code("27")
			}
		}
		if !c.Palette.Colourless() {
			if cell.Back != back {
				back = cell.Back
				code(c.Palette.back[back])
			}
			if cell.Front != front && (cell.Glyph > ' ' || reversed) {
				front = cell.Front
				code(c.Palette.front[front])
			}
		}
		line = utf8.AppendRune(line, max(cell.Glyph, ' '))
	}
	if front != Pen || back != Paper || reversed {
		code("0")
	}
	return line
}
