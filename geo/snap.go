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
	rule := cleanGap
	switch {
	case m.overlap:
		rule = crossing
	case sloppy:
		rule = sloppyGap
	}
	for step := rule.firstStep; step < contact.Steps; step++ {
		run := m.runs[step]
		tolerance := m.reach / math.Pow(contact.Factor, float64(step))
		if run > 0 && run >= rule.slenderness*tolerance && run >= rule.steadiness*m.runs[step-1] {
			return run
		}
	}
	return 0
}

// A snapRule says when a run is a border. Lower numbers find more of the borders
// that simplifying has pulled apart, and risk joining corners and straits.
type snapRule struct {
	firstStep   int     // the widest tolerance that counts
	slenderness float64 // the least run, in tolerances
	steadiness  float64 // the least share of the run at the next tolerance up; a wedge has a quarter
}

var (
	cleanGap  = snapRule{firstStep: 3, slenderness: 60, steadiness: 0.75}
	sloppyGap = snapRule{firstStep: 1, slenderness: 15, steadiness: 0.6}
	// Outlines that cross have nothing between them. Corners that overlap run for two tolerances.
	crossing = snapRule{firstStep: 1, slenderness: 6, steadiness: 0.6}
)
