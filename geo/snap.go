package geo

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/contact"
)

// Snapping tells a border with a gap in it from a corner, and from a strait.
//
// A run is the length along which two outlines stay within a tolerance, and it is
// measured at a ladder of tolerances. Outlines that part from a corner run for a
// length in proportion to the tolerance, however thin the wedge. Along a true
// border the run stops growing once the tolerance passes the gap:
//
//	wedge    ------======    a quarter of the tolerance, a quarter of the run
//	border   ============    a quarter of the tolerance, the same run
//
// So a border is a run that is slender (long for its tolerance) and steady (hardly
// longer at the next tolerance up). A gap may be a real strait, so it must also be
// a hairline, unless the outlines are known to be sloppy.

// SnapAuto as [BorderOptions.Snap] fits the tolerance to each pair of shapes.
const SnapAuto = -1

// widestShare is the widest tolerance looked at, as a share of the smaller shape's width.
// More bridges wider gaps, and compares more segments.
const widestShare = 0.064

// reach returns the widest tolerance for a shape's outline.
func (o BorderOptions) reach(shape orb.MultiPolygon) float64 {
	if o.Snap >= 0 {
		return contact.Factor * o.Snap // one step up, to see whether the run is steady
	}
	largest := 0.0
	for _, polygon := range shape {
		for _, ring := range polygon {
			largest = max(largest, math.Abs(planar.Area(ring)))
		}
	}
	return widestShare * math.Sqrt(largest)
}

// snapped returns the length along which two outlines run together without matching, or 0.
func (o BorderOptions) snapped(s *survey, sloppy bool) float64 {
	if o.Snap >= 0 {
		run := s.runs[1] // at the tolerance given
		if run >= givenSlenderness*o.Snap && run > givenSteadiness*s.runs[0] {
			return run
		}
		return 0
	}
	rule := cleanGap
	switch {
	case s.overlap:
		rule = crossing
	case sloppy:
		rule = sloppyGap
	}
	for step := rule.firstStep; step < contact.Steps; step++ {
		run := s.runs[step]
		tolerance := s.reach / math.Pow(contact.Factor, float64(step))
		slender := run >= rule.slenderness*tolerance
		steady := run >= rule.steadiness*s.runs[step-1]
		if run > 0 && slender && steady {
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

// A tolerance that the user gave is trusted, so these ask only for enough to rule out corners.
const (
	givenSlenderness = 2
	givenSteadiness  = 0.4
)
