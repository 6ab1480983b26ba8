// Package canvas is a buffer of terminal cells that prints itself as runs of
// colour. Styling each cell through Lip Gloss would take many times as long.
package canvas

import (
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

// A Cell is one character. Front is the ink of its glyph.
type Cell struct {
	Glyph       rune
	Front, Back Ink
	// Ground is the ink that fills most of the cell, on which a mark is drawn.
	Ground Ink
	// Marked cells are not written over by lines or labels.
	Marked bool

	isUnderlined, isBold bool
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

const allCorners = 0b1111

// Fill paints a cell from its four corners. A cell holds two inks, so the
// commonest is kept with one other.
func (c *Canvas) Fill(column, row int, corners [4]Ink) {
	cell := c.At(column, row)
	ground := corners[0]
	if corners[1] == corners[2] || corners[1] == corners[3] {
		ground = corners[1]
	} else if corners[2] == corners[3] {
		ground = corners[2]
	}
	other := ground
	mask := 0 // the corners that are not ground
	for i, ink := range corners {
		if ink == ground {
			continue
		}
		mask |= 1 << i
		if other == ground || ink == Pen || ink == Spotlight {
			other = ink
		}
	}
	switch {
	case c.Palette.Colourless():
		*cell = Cell{Glyph: Texture(ground), Back: ground, Ground: ground}
	case mask != 0 && (other == Paper || ground == Pen): // these two cannot change sides
		*cell = Cell{Glyph: quadrants[mask^allCorners], Front: ground, Back: other, Ground: ground}
	default:
		*cell = Cell{Glyph: quadrants[mask], Front: other, Back: ground, Ground: ground}
	}
}

// Draw puts a glyph on a cell's ground, in an ink that shows on it.
func (c *Canvas) Draw(column, row int, glyph rune) {
	if cell := c.At(column, row); cell != nil && !cell.Marked {
		cell.Glyph = glyph
		cell.Front = c.Palette.contrast[cell.Ground]
		cell.Back = cell.Ground
	}
}

// Mark draws a glyph on the given ground, over whatever was there.
func (c *Canvas) Mark(column, row int, glyph rune, ground Ink) {
	if cell := c.At(column, row); cell != nil {
		*cell = Cell{
			Glyph: glyph, Front: c.Palette.contrast[ground], Back: ground, Ground: ground,
			Marked: true, isUnderlined: cell.isUnderlined,
		}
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
	isTag := func(column int) bool { return c.At(column, row) != nil && c.At(column, row).isBold }
	if isTag(column-1) || isTag(column+len(glyphs)) { // the two would read as one
		return false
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

// Tag is Label in bold.
func (c *Canvas) Tag(column, row int, text string) {
	if !c.Label(column, row, text) {
		return
	}
	for i := range ansi.StringWidth(text) {
		if cell := c.At(column+i, row); cell != nil {
			cell.isBold = true
		}
	}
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

// Parameters of escape codes.
const (
	resetAll     = "0"
	defaultFront = "39"
	defaultBack  = "49"
)

// An attribute is a look that is on or off.
type attribute struct {
	on, off string
	isOn    bool
}

// appendRow writes a code only where the look changes, and ends in the terminal's own.
func (c *Canvas) appendRow(line []byte, cells []Cell) []byte {
	front, back := Pen, Paper
	reverse := attribute{on: "7", off: "27"}
	underline := attribute{on: "4", off: "24"}
	bold := attribute{on: "1", off: "22"}
	code := func(parameters string) {
		line = append(line, "\x1b["...)
		line = append(line, parameters...)
		line = append(line, 'm')
	}
	set := func(a *attribute, isOn bool) {
		switch {
		case isOn == a.isOn:
		case isOn:
			code(a.on)
		default:
			code(a.off)
		}
		a.isOn = isOn
	}
	for _, cell := range cells {
		if cell.Glyph == spill {
			continue
		}
		set(&reverse, cell.Back == Pen) // the text colour can be a background only in reverse video
		set(&underline, cell.isUnderlined)
		set(&bold, cell.isBold && c.Palette.profile != termenv.ANSI) // where bold black would turn grey
		if !c.Palette.Colourless() {
			if cell.Back != back {
				back = cell.Back
				code(c.Palette.back[back])
			}
			if cell.Front != front && (cell.Glyph > ' ' || reverse.isOn || underline.isOn) {
				front = cell.Front
				code(c.Palette.front[front])
			}
		}
		line = utf8.AppendRune(line, max(cell.Glyph, ' '))
	}
	if front != Pen || back != Paper || reverse.isOn || underline.isOn || bold.isOn {
		code(resetAll)
	}
	return line
}
