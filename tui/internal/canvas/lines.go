package canvas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
)

// boxLines is indexed by the arms drawn: left 1, right 2, up 4, down 8.
var boxLines = []rune(" ╴╶─╵┘└┴╷┐┌┬│┤├┼")

// Rule draws a level or upright line between two cells, joined to lines already there.
func (c *Canvas) Rule(fromColumn, fromRow, toColumn, toRow int) {
	left, right := min(fromColumn, toColumn), max(fromColumn, toColumn)
	top, bottom := min(fromRow, toRow), max(fromRow, toRow)
	for row := max(top, 0); row <= min(bottom, c.Rows-1); row++ {
		for column := max(left, 0); column <= min(right, c.Columns-1); column++ {
			arms := max(0, slices.Index(boxLines, c.At(column, row).Glyph))
			for arm, reaches := range [4]bool{column > left, column < right, row > top, row < bottom} {
				if reaches {
					arms |= 1 << arm
				}
			}
			c.Draw(column, row, boxLines[arms])
		}
	}
}

// A Braille glyph is the blank one plus a bit for each dot.
const (
	blankBraille = 0x2800
	allDots      = 0xff
	dotsAcross   = 2
	dotsDown     = 4
)

var brailleDots = [dotsDown][dotsAcross]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Stroke draws a line of Braille dots between points given in cells. On the
// terminal's background it is in the given ink. A faint line stays off filled cells.
func (c *Canvas) Stroke(from, to orb.Point, ink Ink) {
	window := orb.Bound{Max: orb.Point{float64(c.Columns), float64(c.Rows)}}
	if !window.Contains(from) || !window.Contains(to) {
		inside := clip.LineString(window, orb.LineString{from, to})
		if len(inside) == 0 {
			return
		}
		from, to = inside[0][0], inside[0][len(inside[0])-1]
	}
	across, down := to[0]-from[0], to[1]-from[1]
	steps := math.Ceil(max(dotsAcross*math.Abs(across), dotsDown*math.Abs(down), 1))
	for step := 0.0; step <= steps; step++ {
		x := int(dotsAcross * (from[0] + across*step/steps))
		y := int(dotsDown * (from[1] + down*step/steps))
		c.dot(x, y, ink)
	}
}

// dot adds a Braille dot to those in its cell, except that a strong dot replaces faint ones.
func (c *Canvas) dot(x, y int, ink Ink) {
	column, row := x/dotsAcross, y/dotsDown
	cell := c.At(column, row)
	if cell == nil || cell.Marked || ink == Faint && cell.Ground != Paper {
		return
	}
	dots := rune(blankBraille)
	isBraille := cell.Glyph&^allDots == blankBraille
	if isBraille && (ink == Faint || cell.Front != Faint) {
		dots = cell.Glyph
	}
	c.Draw(column, row, dots|brailleDots[y%dotsDown][x%dotsAcross])
	if cell.Ground == Paper {
		cell.Front = ink
	}
}
