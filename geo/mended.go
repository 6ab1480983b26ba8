package geo

import (
	"github.com/paulmach/orb"

	"districts/geo/internal/overlay"
)

// Mended returns a shape as [Space.Dissolve] would write it: without spikes, crossings, or lines
// between its own parts. One that shows no sign of those is returned as it is, which is far cheaper.
func (s Space) Mended(shape orb.MultiPolygon) orb.MultiPolygon {
	if !isTangled(shape) {
		return shape
	}
	var parts []overlay.Region
	for _, polygon := range shape {
		parts = append(parts, dissolver{space: s}.inside(polygon))
	}
	mended, err := overlay.Union(parts...).Shape()
	if err != nil {
		return shape
	}
	return mended
}

func isTangled(shape orb.MultiPolygon) bool {
	rings := 0
	for _, polygon := range shape {
		for _, ring := range polygon {
			rings++
			if !turnsOnce(ring) {
				return true
			}
		}
	}
	if rings < 2 {
		return false
	}
	seen := map[[2]orb.Point]bool{}
	for _, segment := range segments(shape) {
		if seen[[2]orb.Point{segment[1], segment[0]}] || seen[*segment] {
			return true
		}
		seen[*segment] = true
	}
	return false
}

// turnsOnce reports whether a ring's heading makes one whole turn, as that of a simple ring
// does. It makes none in a figure of eight, two round a loop, and reverses in a spike.
func turnsOnce(ring orb.Ring) bool {
	heading := func(i int) orb.Point { return orb.Point{ring[i][0] - ring[i-1][0], ring[i][1] - ring[i-1][1]} }
	isUp := func(h orb.Point) bool { return h[1] > 0 || h[1] == 0 && h[0] > 0 }
	var last orb.Point
	for i := len(ring) - 1; i > 0 && last == (orb.Point{}); i-- {
		last = heading(i)
	}
	halfTurns := 0
	for i := 1; i < len(ring); i++ {
		next := heading(i)
		if next == (orb.Point{}) {
			continue
		}
		if isUp(next) != isUp(last) {
			// The conversions forbid fused arithmetic, under which a reversal is not quite one.
			switch left := float64(last[0]*next[1]) - float64(last[1]*next[0]); {
			case left > 0:
				halfTurns++
			case left < 0:
				halfTurns--
			default:
				return false
			}
		}
		last = next
	}
	return halfTurns == 2 || halfTurns == -2
}
