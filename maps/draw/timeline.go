package draw

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/maps"
)

// A Tick is a labelled place on the axis of a timeline.
type Tick struct {
	X     float64
	Label string
}

// An axis lays time out along x. Lanes are 1 high.
type axis struct {
	maps.Timeline
	origin, stretch float64
}

// These are in heights of a lane.
const (
	barHeight = 0.5 // leaves a gap between lanes
	// barGap is the narrowest bar, and the narrowest gap in a lane. More shows both better, and takes more lanes.
	barGap = barHeight / 2
	// Time is stretched until the usual bar and the whole axis are this long. More
	// gives names room, and makes a wider picture.
	usualBarLength  = 3
	leastAxisLength = 18
)

func newAxis(timeline maps.Timeline) *axis {
	lengths := make([]float64, len(timeline.Spans))
	first, last := math.Inf(1), math.Inf(-1)
	for unit, span := range timeline.Spans {
		lengths[unit] = span[1] - span[0]
		first, last = min(first, span[0]), max(last, span[1])
	}
	slices.Sort(lengths)
	// Intervals may be instants, so each length has another to fall back on.
	usual := cmp.Or(lengths[len(lengths)/2], (last-first)/float64(len(lengths)), 1)
	whole := cmp.Or(last-first, usual)
	return &axis{Timeline: timeline, origin: first, stretch: max(usualBarLength/usual, leastAxisLength/whole)}
}

func (a *axis) bars() []orb.MultiPolygon {
	spans := make([][2]float64, len(a.Spans))
	for unit, span := range a.Spans {
		spans[unit] = [2]float64{a.x(span[0]), a.x(span[1])}
	}
	return inLanes(spans)
}

// inLanes takes spans of x in order of their starts, and puts each in the highest
// lane that is free. A lane is opened only when all are busy, so none is wasted.
func inLanes(spans [][2]float64) []orb.MultiPolygon {
	order := make([]int, len(spans))
	for unit := range order {
		order[unit] = unit
	}
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(spans[u][0], spans[v][0]) })

	shapes := make([]orb.MultiPolygon, len(spans))
	var busyUntil []float64 // of each lane
	for _, unit := range order {
		left := spans[unit][0]
		right := max(spans[unit][1], left+barGap)
		lane := slices.IndexFunc(busyUntil, func(until float64) bool { return until+barGap < left })
		if lane < 0 {
			lane = len(busyUntil)
			busyUntil = append(busyUntil, 0)
		}
		busyUntil[lane] = right
		shapes[unit] = bar(left, right, float64(-lane))
	}
	return shapes
}

func bar(left, right, top float64) orb.MultiPolygon {
	box := orb.Bound{Min: orb.Point{left, top - barHeight}, Max: orb.Point{right, top}}
	return orb.MultiPolygon{box.ToPolygon()}
}

func (a *axis) moment(x float64) float64 { return a.origin + x/a.stretch }
func (a *axis) x(moment float64) float64 { return (moment - a.origin) * a.stretch }

// Ticks returns at most so many round moments between two places of a timeline.
func (s *Scene) Ticks(left, right float64, most int) (ticks []Tick) {
	if s.axis == nil {
		return nil
	}
	from := s.axis.moment(max(left, s.bound.Left()))
	to := s.axis.moment(min(right, s.bound.Right()))
	step := roundStep((to-from)/float64(max(most, 1)), s.axis.InSeconds())
	for i := 0.0; i <= float64(most); i++ {
		moment := (math.Ceil(from/step) + i) * step
		if moment <= to {
			ticks = append(ticks, Tick{s.axis.x(moment), s.axis.Format(moment, step)})
		}
	}
	return ticks
}

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// clockSteps are the round lengths up to a day.
var clockSteps = []float64{
	minute, 5 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day,
}

// roundStep returns a round length no shorter than least.
func roundStep(least float64, inSeconds bool) float64 {
	if inSeconds {
		for _, step := range clockSteps {
			if step >= least {
				return step
			}
		}
		return day * roundStep(least/day, false)
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}
