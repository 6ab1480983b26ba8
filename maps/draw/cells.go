package draw

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/maps"
	"districts/maps/draw/internal/cartogram"
	"districts/maps/draw/internal/voronoi"
	"districts/solvers/graph"
)

// A dual graph has a position for each unit and no outline. The ground nearest to each
// position is a fair stand-in, if cells mostly touch just where the graph has borders.

const (
	// cellReach is how far a cell may stretch, as a share of the way to its farthest
	// neighbour. More closes gaps inside the map, and swells its edge.
	cellReach = 0.55
	// leastLikeness is the share of borders, and of the cells' contacts, that must be in both.
	// Less fills more graphs, with more contacts that mislead.
	leastLikeness = 0.6
	// Fewer units than leastFilled read well as a network, and more than mostFilled would take many seconds.
	leastFilled = 40
	mostFilled  = 300_000
	// mostEvened is the most units that get an equal-room view. Beyond it, a screen has no room for each anyway.
	mostEvened = 50_000
)

// placedScene draws a graph as cells if those are like it, and else as a network.
func placedScene(m *maps.Map) *Scene {
	points := positions(m)
	isSmallDiagram := m.Points() == nil && len(points) < leastFilled
	if isSmallDiagram || len(points) > mostFilled {
		return networkScene(m, points)
	}
	cells, areLike := cellsAround(m, points)
	if !areLike {
		return networkScene(m, points)
	}
	s := &Scene{Kind: Polygons, Map: m}
	s.setShapes(cells)
	return s
}

// cellsAround returns a cell for each unit, and whether they border one another much as the units do.
func cellsAround(m *maps.Map, points []orb.Point) (shapes []orb.MultiPolygon, areLike bool) {
	g := allOn(m)
	radii := make([]float64, len(points))
	for unit := range points {
		for _, neighbour := range g.Neighbours(unit) {
			radii[unit] = max(radii[unit], cellReach*planar.Distance(points[unit], points[neighbour]))
		}
	}
	usual := slices.Sorted(slices.Values(radii))[len(radii)/2]
	if usual == 0 {
		return nil, false
	}
	for unit := range radii {
		radii[unit] = max(radii[unit], usual)
	}
	var borders, contacts, both float64
	for unit, cell := range voronoi.Cells(apart(points, usual), radii) {
		shapes = append(shapes, orb.MultiPolygon{{cell.Ring}})
		borders += float64(len(g.Neighbours(unit)))
		contacts += float64(len(cell.Neighbours))
		for _, other := range cell.Neighbours {
			if graph.Adjacent(g, unit, other) {
				both++
			}
		}
	}
	return shapes, both >= leastLikeness*max(borders, contacts) && borders > 2*float64(len(points))
}

// apart moves points that coincide a little way out along a spiral.
func apart(points []orb.Point, spacing float64) []orb.Point {
	const goldenAngle, nudge = 2.4, 0.05
	moved := slices.Clone(points)
	earlier := map[orb.Point]float64{}
	for i, p := range points {
		sin, cos := math.Sincos(goldenAngle * earlier[p])
		radius := nudge * spacing * math.Sqrt(earlier[p])
		moved[i] = orb.Point{p[0] + radius*cos, p[1] + radius*sin}
		earlier[p]++
	}
	return moved
}

// equalRoom returns the scene stretched until its units are about equally large.
func (s *Scene) equalRoom() *Scene {
	even := &Scene{Kind: Polygons, Map: s.Map}
	even.setShapes(cartogram.Even(s.shapes))
	return even
}
