package geo

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/contact"
)

// SnapAuto as [BorderOptions.Snap] fits the tolerance to each pair of shapes.
const SnapAuto = -1

// widestShare is the widest tolerance looked at, as a share of the smaller shape's width.
const widestShare = 0.064

// reach returns the widest tolerance for a shape's outline.
func (o BorderOptions) reach(shape orb.MultiPolygon) float64 {
	if o.Snap >= 0 {
		return contact.Factor * o.Snap
	}
	largest := 0.0
	for _, polygon := range shape {
		for _, ring := range polygon {
			largest = max(largest, math.Abs(planar.Area(ring)))
		}
	}
	return widestShare * math.Sqrt(largest)
}

// snapped returns the length along which two outlines run together without
// matching, or 0.
//
// Outlines that part from a corner stay within any tolerance for a length in
// proportion to it, however thin the wedge. Along a true border the length stops
// growing once the tolerance passes the gap. So a border is a run that is long
// for its tolerance, and hardly longer at the next tolerance up. A gap may be a
// real strait, so it must be a hairline, unless the outlines are known to be sloppy.
func (o BorderOptions) snapped(m *survey, sloppy bool) float64 {
	if o.Snap >= 0 {
		if run := m.runs[1]; run >= 2*o.Snap && run > 0.4*m.runs[0] {
			return run
		}
		return 0
	}
	first, slenderness, steadiness := 3, 60.0, 0.75
	if sloppy {
		first, slenderness, steadiness = 1, 15, 0.6
	}
	for step := first; step < contact.Steps; step++ {
		if run := m.runs[step]; run >= slenderness*m.reach/math.Pow(contact.Factor, float64(step)) && run >= steadiness*m.runs[step-1] && run > 0 {
			return run
		}
	}
	return 0
}
