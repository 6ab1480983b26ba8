package mapview

import (
	"math"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// Colours and tones part districts and units by themselves. A shading hides both,
// and a terminal with few colours has no tones. There, lines do it.

// The columns that a usual district, and a usual unit, must take before lines leave enough of them to see.
const (
	roomForDistrictLines = 3
	roomForUnitLines     = 4
)

// needsOutlines reports whether lines would show what the colours do not, and have room.
func (p *painting) needsOutlines() bool {
	if p.Plan.Len() == 0 || p.isBare() || p.Scene.Kind != draw.Polygons && p.Scene.Kind != draw.Cells {
		return false
	}
	districtPitch := p.pitch * math.Sqrt(float64(p.Plan.Placed())/float64(p.Plan.Len()))
	lacksTones := !p.Palette.HasTones() && !p.onSquares() // on squares, the spokes serve
	return districtPitch >= roomForDistrictLines && (p.Shading != nil || lacksTones)
}

// outlines draws solid lines between districts, and dotted ones between their units or, if asked, the regions.
// The map's own edge needs none.
func (p *painting) outlines() {
	p.hasOutlines = p.needsOutlines()
	showsRegions := p.Regions != nil && (p.Scene.Kind == draw.Polygons || p.Scene.Kind == draw.Cells)
	if !p.hasOutlines && !showsRegions {
		return
	}
	showsUnits := p.Scene.Kind == draw.Polygons && p.pitch >= roomForUnitLines
	for at, unit := range p.grounds {
		column, row := at%p.Columns, at/p.Columns
		right, below := unit, unit
		if column+1 < p.Columns {
			right = p.grounds[at+1]
		}
		if row+1 < p.Rows {
			below = p.grounds[at+p.Columns]
		}
		if !p.graph.Has(int(unit)) {
			continue
		}
		if p.hasOutlines {
			p.Flatten(column, row)
		}
		if right == unit && below == unit {
			continue
		}
		var solid, dotted canvas.Sides
		solid.Right, dotted.Right = p.lineBetween(int(unit), int(right))
		solid.Bottom, dotted.Bottom = p.lineBetween(int(unit), int(below))
		if showsRegions {
			dotted = canvas.Sides{Right: p.partsRegions(unit, right), Bottom: p.partsRegions(unit, below)}
		} else if !showsUnits {
			dotted = canvas.Sides{}
		}
		if !p.hasOutlines { // the colours part the districts
			dotted.Right, dotted.Bottom = dotted.Right && !solid.Right, dotted.Bottom && !solid.Bottom
			solid = canvas.Sides{}
		}
		p.Border(column, row, solid, dotted)
	}
}

func (p *painting) lineBetween(unit, other int) (isSolid, isDotted bool) {
	if unit == other || !p.graph.Has(other) {
		return false, false
	}
	district := p.Plan.District(unit)
	isShared := district != nil && district == p.Plan.District(other)
	return !isShared, isShared
}

func (p *painting) partsRegions(unit, other int32) bool {
	return p.graph.Has(int(other)) && int(max(unit, other)) < len(p.Regions) && p.Regions[unit] != p.Regions[other]
}
