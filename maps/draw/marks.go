package draw

import "slices"

// The mark of a center. A larger one is easier to read, and hides more of its unit.
const (
	largestDot     = 11 // radius in pixels
	radiiPerPitch  = 6
	leastNumberDot = 8   // a smaller radius holds no legible number
	dotInset       = 1.5 // radii from the start of a bar

	numberSize = 1.15 // radii

	// In a network the mark is a ring inside the disc.
	ringRadius = 0.8 // of the disc's
	ringStroke = 1.5 // lines
)

// A unit's name, in pixels. Asking for less room shows more names, and lets more of them stray over other units.
const (
	nameSize        = 11
	leastNameHeight = 1.5 * nameSize
	leastNamedPitch = 50
	centerNameShift = 19 // clears the dot
	leafNameShift   = 10 // clears the end of the spoke
)

// paintCenters marks each center, with its district's number where that would be legible.
func (p planPage) paintCenters() {
	radius := min(largestDot, p.pitch/radiiPerPitch)
	var numbers []badge
	for number, star := range p.Plan.Districts() {
		if !p.Scene.Shows(star.Center) {
			continue
		}
		at := p.anchor(star.Center)
		if p.Scene.Kind == Timeline { // the name is in the middle
			at[0] = p.place(p.Scene.Box(star.Center).Min)[0] + dotInset*radius
		}
		switch q := p.Scene.Map.Question(); {
		case q.Connected && !slices.Contains(q.Centers, star.Center): // its center means nothing
			numbers = append(numbers, badge{p.districtLabel(number, star), at, smallBadgeSize, paper, ink})
		case p.Scene.Kind == Network:
			p.Dot(at, p.pitch*discRadius*ringRadius, Style{Stroke: ink, Width: ringStroke * p.line})
		case radius < leastNumberDot:
			p.Dot(at, radius, Style{Fill: ink, Stroke: paper, Width: unitStroke * p.line})
		default:
			p.Dot(at, radius/3, Style{Fill: ink}) // seen only if the number finds no room here
			numbers = append(numbers, badge{p.districtLabel(number, star), at, numberSize * radius, ink, paper})
		}
	}
	p.letters.pin(p, numbers)
}

// paintName writes a unit's name if it fits, and no other label is in the way.
func (p planPage) paintName(unit int) {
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
	p.letters.write(p, Label{name, at, nameSize, ink})
}

// nameY puts a name above or below its unit's anchor, on the side that the spokes leave free.
func (p planPage) nameY(unit int) float64 {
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
