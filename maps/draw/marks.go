package draw

import (
	"slices"
	"strconv"
)

// The mark of a center. A larger one is easier to read, and hides more of its unit.
const (
	largestDot     = 11 // radius in pixels
	radiiPerPitch  = 6
	leastNumberDot = 8   // a smaller radius holds no legible number
	dotInset       = 1.5 // radii from the start of a bar

	// The number's size, in radii: at most this, and less if its digits need it.
	largestNumber = 1.15
	roomForDigits = 2.7

	// In a network the mark is a ring inside the disc.
	ringRadius = 0.8 // of the disc's
	ringStroke = 1.5 // lines
)

// A unit's name, in pixels. Asking for less room shows more names, and lets more of them collide.
const (
	nameSize        = 11
	leastNameHeight = 1.5 * nameSize
	leastNamedPitch = 50
	centerNameShift = 19 // clears the dot
	leafNameShift   = 10 // clears the end of the spoke
)

func (p page) paintCenter(number, center int) {
	if !p.Scene.Shows(center) {
		return
	}
	at := p.anchor(center)
	if p.Scene.Kind == Network {
		p.Dot(at, p.pitch*discRadius*ringRadius, Style{Stroke: ink, Width: ringStroke * p.line})
		return
	}
	radius := min(largestDot, p.pitch/radiiPerPitch)
	if p.Scene.Kind == Timeline { // the name is in the middle
		at[0] = p.place(p.Scene.Box(center).Min)[0] + dotInset*radius
	}
	p.Dot(at, radius, Style{Fill: ink, Stroke: paper, Width: unitStroke * p.line})
	if radius >= leastNumberDot {
		digits := strconv.Itoa(number)
		size := radius * min(largestNumber, roomForDigits/float64(len(digits)))
		p.Text(Label{digits, at, size, paper})
	}
}

// paintName writes a unit's name if it fits.
func (p page) paintName(unit int) {
	if p.Scene.Kind == Cells || !p.Scene.Shows(unit) {
		return
	}
	name := Safe(p.Scene.Map.UnitName(unit))
	box := p.Scene.Box(unit)
	bottomLeft, topRight := p.place(box.Min), p.place(box.Max)
	width, height := topRight[0]-bottomLeft[0], bottomLeft[1]-topRight[1]
	if width < textWidth(name, nameSize) || height < leastNameHeight {
		return
	}
	at := p.anchor(unit)
	if p.Scene.Kind == Polygons {
		if p.pitch < leastNamedPitch {
			return
		}
		at[1] = p.nameY(unit)
	}
	p.Text(Label{name, at, nameSize, ink})
}

// nameY puts a name above or below its unit's anchor, on the side that the spokes leave free.
func (p page) nameY(unit int) float64 {
	y := p.anchor(unit)[1]
	star := p.Plan.District(unit)
	switch {
	case star == nil:
		return y
	case star.Center == unit:
		below := y + centerNameShift
		if slices.ContainsFunc(star.Leaves, func(leaf int) bool { return p.anchor(leaf)[1] > below }) {
			return below - 2*centerNameShift
		}
		return below
	case p.anchor(star.Center)[1] > y:
		return y - leafNameShift
	}
	return y + leafNameShift
}
