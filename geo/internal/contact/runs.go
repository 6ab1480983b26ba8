package contact

import (
	"math"

	"github.com/paulmach/orb"
)

// Tolerances fall from a widest by this factor at each of so many steps.
// More steps see finer gaps, and cost more for each pair of segments.
const (
	Steps  = 10
	Factor = 4
)

// Runs holds, for each tolerance, the length along which two outlines run side
// by side within it.
type Runs [Steps]float64

// maxSlope is how far from parallel two segments may be and still run together.
// More follows rougher outlines, and counts more of a corner as a run.
const maxSlope = 0.35

// A framed point is seen from a segment: so far along it, and so far to its left.
type framed struct{ along, aside float64 }

// Add measures how much of a has b beside it. Seen from a, b is a sloping line,
// and a tolerance is a level band. The run is the part of a over which the line is in the band.
func (r *Runs) Add(a, b Segment, widest float64) {
	dx, dy := a[1][0]-a[0][0], a[1][1]-a[0][1]
	length := math.Sqrt(dx*dx + dy*dy)
	frame := func(p orb.Point) framed {
		x, y := p[0]-a[0][0], p[1]-a[0][1]
		return framed{along: (x*dx + y*dy) / length, aside: (y*dx - x*dy) / length}
	}
	start, end := frame(b[0]), frame(b[1])

	// The stretch of a that b is abreast of.
	from := max(0, min(start.along, end.along))
	to := min(length, max(start.along, end.along))
	slope := (end.aside - start.aside) / (end.along - start.along)
	abreast := from < to && math.Abs(slope) <= maxSlope // false for NaN
	if !abreast {
		return
	}

	// How far aside b is over that stretch.
	first := start.aside + slope*(from-start.along)
	last := start.aside + slope*(to-start.along)
	low, high := min(first, last), max(first, last)

	tolerance := widest
	for step := 0; step < Steps && low <= tolerance && high >= -tolerance; step++ {
		if high > tolerance || low < -tolerance {
			inBand := min(high, tolerance) - max(low, -tolerance)
			r[step] += (to - from) * inBand / (high - low)
		} else {
			r[step] += to - from
		}
		tolerance /= Factor
	}
}
