package mapview

import (
	"math"

	"districts/maps/draw"
)

// Step returns the unit that an arrow key leads to: the nearest neighbour that
// way, or else the nearest unit of all, so that islands can be reached. The
// direction has y running up.
func Step(scene *draw.Scene, from int, dx, dy float64) int {
	best, least, origin := from, math.Inf(1), scene.Anchor(from)
	consider := func(unit int, spread float64) {
		x, y := scene.Anchor(unit)[0]-origin[0], scene.Anchor(unit)[1]-origin[1]
		ahead, aside := x*dx+y*dy, math.Abs(x*dy-y*dx)
		if cost := ahead + 2*aside; scene.Shows(unit) && ahead > 0 && aside <= spread*ahead && cost < least {
			best, least = unit, cost
		}
	}
	if scene.Kind == draw.Polygons {
		for _, neighbour := range scene.Map.Graph().AllNeighbours(from) {
			consider(neighbour, 1.5)
		}
	}
	for _, spread := range []float64{1.5, math.Inf(1)} {
		if best != from {
			break
		}
		for unit := range scene.Map.Graph().Len() {
			consider(unit, spread)
		}
	}
	return best
}
