package contact

import "math"

// Tolerances fall from a widest by this factor at each of so many steps.
const (
	Steps  = 10
	Factor = 4
)

// Runs holds, for each tolerance, the length along which two outlines run side
// by side within it.
type Runs [Steps]float64

// maxSlope is how far from parallel two segments may be and still run together.
const maxSlope = 0.35

// Add measures how much of a has b beside it.
func (r *Runs) Add(a, b Segment, widest float64) {
	dx, dy := a[1][0]-a[0][0], a[1][1]-a[0][1]
	length := math.Sqrt(dx*dx + dy*dy)
	var along, aside [2]float64 // b's ends, in a's frame
	for i, p := range b {
		x, y := p[0]-a[0][0], p[1]-a[0][1]
		along[i], aside[i] = (x*dx+y*dy)/length, (y*dx-x*dy)/length
	}
	from, to := max(0, min(along[0], along[1])), min(length, max(along[0], along[1]))
	slope := (aside[1] - aside[0]) / (along[1] - along[0])
	if !(from < to && math.Abs(slope) <= maxSlope) {
		return
	}
	first, last := aside[0]+slope*(from-along[0]), aside[0]+slope*(to-along[0])
	low, high := min(first, last), max(first, last)
	for step, tolerance := 0, widest; step < Steps && low <= tolerance && high >= -tolerance; step, tolerance = step+1, tolerance/Factor {
		if high > tolerance || low < -tolerance {
			r[step] += (to - from) * (min(high, tolerance) - max(low, -tolerance)) / (high - low)
		} else {
			r[step] += to - from
		}
	}
}
