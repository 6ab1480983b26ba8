package mapview

import (
	"math"

	"districts/maps/draw"
)

const (
	// polygonAsideCost is what a length aside costs, against one ahead. More keeps straighter, and skips more units.
	polygonAsideCost = 2.0
	// polygonCone is how far aside a unit may lie for each length ahead. Wider finds more, in less likely directions.
	polygonCone = 1.5
	// Among more than fewPolygons, some are no neighbour's choice in any direction.
	fewPolygons = 500
)

// Step returns the unit that an arrow key leads to: the nearest neighbour that
// way, or else the nearest unit of all, so that islands can be reached. The
// direction has y running up.
func Step(scene *draw.Scene, from int, dx, dy float64) int {
	if scene.Kind == draw.Timeline {
		return stepInLanes(scene, from, dx, dy)
	}
	origin := scene.Anchor(from)
	best := from
	leastCost := math.Inf(1)
	asideCost, cone := polygonAsideCost, polygonCone
	followsBorders := scene.Kind == draw.Polygons && scene.Map.Graph().Len() <= fewPolygons
	if !followsBorders {
		// With both at 1, the step toward any unit ends nearer to it by the same measure, so all can be reached.
		asideCost, cone = 1, 1
	}
	consider := func(unit int, spread float64) {
		anchor := scene.Anchor(unit)
		x, y := anchor[0]-origin[0], anchor[1]-origin[1]
		ahead := x*dx + y*dy
		aside := math.Abs(x*dy - y*dx)
		thatWay := ahead > 0 && aside <= spread*ahead
		cost := ahead + asideCost*aside
		if anchor == origin { // units on one spot are taken in turn, from left to right
			thatWay = float64(unit-from)*dx > 0
			cost = -1 / math.Abs(float64(unit-from))
		}
		if scene.Shows(unit) && thatWay && cost < leastCost {
			best = unit
			leastCost = cost
		}
	}
	if followsBorders {
		for _, neighbour := range scene.Map.Graph().AllNeighbours(from) {
			consider(neighbour, cone)
		}
	}
	for _, spread := range []float64{cone, math.Inf(1)} {
		if best != from {
			break
		}
		for unit := range scene.Map.Graph().Len() {
			consider(unit, spread)
		}
	}
	return best
}

// stepInLanes goes sideways to the next bar of the lane, and up or down to the
// nearest bar of the next lane, so that every bar can be reached.
func stepInLanes(scene *draw.Scene, from int, dx, dy float64) int {
	origin := scene.Box(from).Center()
	best := from
	leastRise, leastRun := math.Inf(1), math.Inf(1)
	for unit := range scene.Map.Graph().Len() {
		middle := scene.Box(unit).Center()
		x, y := middle[0]-origin[0], middle[1]-origin[1]
		rise, run := math.Abs(y), math.Abs(x)
		isNearer := rise < leastRise || rise == leastRise && run < leastRun
		if x*dx+y*dy > 0 && isNearer {
			best = unit
			leastRise, leastRun = rise, run
		}
	}
	return best
}
