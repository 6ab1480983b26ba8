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

// barHeight leaves a gap between lanes.
const barHeight = 0.5

// bars puts each interval in the highest lane that is free.
func bars(timeline maps.Timeline) ([]orb.MultiPolygon, *axis) {
	spans := timeline.Spans
	order, lengths := make([]int, len(spans)), make([]float64, len(spans))
	first, last := math.Inf(1), math.Inf(-1)
	for unit, span := range spans {
		order[unit], lengths[unit], first, last = unit, span[1]-span[0], min(first, span[0]), max(last, span[1])
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(spans[a][0], spans[b][0]) })
	slices.Sort(lengths)
	usual := cmp.Or(lengths[len(lengths)/2], (last-first)/float64(len(spans)), 1)
	a := &axis{timeline, first, max(3/usual, 18/cmp.Or(last-first, usual))}

	shapes := make([]orb.MultiPolygon, len(spans))
	var busyUntil []float64
	for _, unit := range order {
		left := a.x(spans[unit][0])
		right := max(a.x(spans[unit][1]), left+barHeight/2)
		lane := slices.IndexFunc(busyUntil, func(until float64) bool { return until+barHeight/2 < left })
		if lane < 0 {
			lane, busyUntil = len(busyUntil), append(busyUntil, 0)
		}
		busyUntil[lane] = right
		shapes[unit] = orb.MultiPolygon{orb.Bound{Min: orb.Point{left, float64(-lane) - barHeight}, Max: orb.Point{right, float64(-lane)}}.ToPolygon()}
	}
	return shapes, a
}

func (a *axis) x(moment float64) float64 { return (moment - a.origin) * a.stretch }

// Ticks returns at most so many round moments between two places of a timeline.
func (s *Scene) Ticks(left, right float64, most int) (ticks []Tick) {
	if s.axis == nil {
		return nil
	}
	left, right = max(left, s.bound.Left()), min(right, s.bound.Right())
	from, to := s.axis.origin+left/s.axis.stretch, s.axis.origin+right/s.axis.stretch
	step := roundStep((to-from)/float64(max(most, 1)), s.axis.InSeconds())
	for i := 0.0; i <= float64(most); i++ {
		if moment := (math.Ceil(from/step) + i) * step; moment <= to {
			ticks = append(ticks, Tick{s.axis.x(moment), s.axis.Format(moment, step)})
		}
	}
	return ticks
}

// roundStep returns a round length no shorter than least.
func roundStep(least float64, inSeconds bool) float64 {
	const minute, hour, day = 60, 3600, 24 * 3600
	if inSeconds {
		for _, step := range []float64{minute, 5 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day} {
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
