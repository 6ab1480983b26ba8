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
	left, right, top, bottom := min(fromColumn, toColumn), max(fromColumn, toColumn), min(fromRow, toRow), max(fromRow, toRow)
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

const blankBraille = 0x2800

var brailleDots = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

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
	steps := math.Ceil(max(2*math.Abs(to[0]-from[0]), 4*math.Abs(to[1]-from[1]), 1))
	for step := 0.0; step <= steps; step++ {
		x, y := int(2*(from[0]+(to[0]-from[0])*step/steps)), int(4*(from[1]+(to[1]-from[1])*step/steps))
		cell := c.At(x/2, y/4)
		if cell == nil || cell.Marked || ink == Faint && cell.Ground != Paper {
			continue
		}
		dots := rune(blankBraille)
		if cell.Glyph&^0xff == blankBraille && (ink == Faint || cell.Front != Faint) {
			dots = cell.Glyph
		}
		if c.Draw(x/2, y/4, dots|brailleDots[y%4][x%2]); cell.Ground == Paper {
			cell.Front = ink
		}
	}
}
