package draw

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/maps"
	"districts/maps/draw/internal/layout"
	"districts/solvers"
	"districts/solvers/graph"
)

// A graph with no geometry is drawn as the paper draws its class. In several classes,
// it gets the first of these: low trees, clique and rest, bars, two rows, taller trees.

// Beyond these a map is not tried for a diagram. More would slow every edit, for a drawing that no screen can show.
const (
	mostDrawnUnits   = 10_000
	mostDrawnBorders = 200_000
)

// Trees are measured in rows and seats.
const (
	// lowTree fits the smallest usual screen. A taller one that is also the overlaps of intervals reads better as bars.
	lowTree = 6
	// A forest beyond these is clearer spread out as a network, and is drawn as trees only when asked.
	tallestTree  = 12
	widestForest = 120
)

// isDrawable reports whether a map is small enough for a diagram.
func isDrawable(m *maps.Map) bool {
	return m.Graph().Len() <= mostDrawnUnits && m.BorderCount() <= mostDrawnBorders
}

// graphScene completes the scene of a map that has no shapes.
func graphScene(s *Scene) *Scene {
	m := s.Map
	if s.gadget != nil {
		return s.gadget.scene(m)
	}
	if views, suiting := diagramViews(m); suiting > 0 {
		best := views[0].Scene()
		if m.Points() == nil || best.isAt(m.Points()) {
			return best
		}
	}
	if placed(s) {
		return s
	}
	return networkScene(m)
}

// isAt reports whether points are the scene's own, as they are in a file that was written from it.
func (s *Scene) isAt(points []orb.Point) bool {
	const roundOff = 1e-3
	return slices.EqualFunc(s.anchors, points, func(a, b orb.Point) bool { return planar.Distance(a, b) < roundOff })
}

// classViews lists all the views of a graph with no geometry, that of [NewScene] first. It is empty for other maps.
func classViews(m *maps.Map) []View {
	if _, isTimeline := m.Timeline(); isTimeline || m.Cells() != nil || m.HasShapes() {
		return nil
	}
	views, suiting := diagramViews(m)
	if g := gadgetOf(m); g != nil {
		return slices.Concat([]View{{"the gadget's parts", func() *Scene { return g.scene(m) }}}, views, springs(m))
	}
	if suiting > 0 && (m.Points() == nil || views[0].Scene().isAt(m.Points())) {
		return append(views, springs(m)...)
	}
	return slices.Insert(views, 0, View{"network", func() *Scene { return networkScene(m) }})
}

// springs is the view of a network that takes no notice of the map's points.
func springs(m *maps.Map) []View {
	return []View{{"network", func() *Scene {
		s := &Scene{Kind: Network, Map: m, gadget: gadgetOf(m)}
		s.setShapes(discsAt(m, layout.Spread(allOn(m))))
		s.pitch /= 2 * discRadius
		return s
	}}}
}

// diagramViews lists the diagrams of a map's classes, the best first, and how many are better than a network.
func diagramViews(m *maps.Map) (views []View, suiting int) {
	if !isDrawable(m) {
		return nil, 0
	}
	g := graph.Whole(allOn(m)).Graph
	if g.EdgeCount() == 0 {
		return nil, 0
	}
	models := solvers.ModelsOf(g)
	if models.InClique != nil {
		views = append(views, View{"clique and rest", func() *Scene { return splitScene(m, g, models.InClique) }})
	}
	if models.Intervals != nil {
		views = append(views, View{"intervals", func() *Scene { return intervalScene(m, g, models.Intervals) }})
	}
	if models.Rows != nil {
		views = append(views, View{"two rows", func() *Scene { return rowsScene(m, g, models.Rows) }})
	}
	seats := layout.Trees(g)
	if seats == nil {
		return views, len(views)
	}
	trees := View{"trees", func() *Scene { return layeredScene(m, seats, &diagram{drawn: g}, treeRowGap) }}
	box := seatsBound(seats)
	rows := box.Top() + 1
	switch {
	case rows > tallestTree || box.Right()-box.Left() > widestForest:
		return append(views, trees), len(views)
	case rows > lowTree:
		return append(views, trees), len(views) + 1
	}
	return slices.Insert(views, 0, trees), len(views) + 1
}

func splitScene(m *maps.Map, g *graph.Graph, inClique []bool) *Scene {
	var rows [2][]int
	for unit, isIn := range inClique {
		if isIn {
			rows[0] = append(rows[0], unit)
		} else {
			rows[1] = append(rows[1], unit)
		}
	}
	d := &diagram{drawn: g, clique: inClique}
	d.above = claim{"clique: all border each other", d.inClique}
	if len(rows[1]) > 0 {
		d.below = claim{"rest: none border each other", func(unit int) bool { return !inClique[unit] }}
	}
	return layeredScene(m, layout.Untangled(g, rows), d, twoRowGap)
}

func rowsScene(m *maps.Map, g *graph.Graph, components [][2][]int) *Scene {
	d := &diagram{drawn: g, below: claim{"each unit borders one run of the other row", everyUnit}}
	return layeredScene(m, layout.TwoRows(g, components), d, twoRowGap)
}

// intervalScene draws each place of the model as a column, in which stand the bars of one clique.
func intervalScene(m *maps.Map, g *graph.Graph, intervals [][2]int) *Scene {
	places := 0
	for _, interval := range intervals {
		places = max(places, interval[1]+1)
	}
	column := max(barLength(m)+columnGap, leastAxisLength/float64(places))
	spans := make([][2]float64, len(intervals))
	for unit, interval := range intervals {
		spans[unit] = [2]float64{float64(interval[0]) * column, float64(interval[1]+1)*column - columnGap}
	}
	s := &Scene{Map: m}
	s.setDiagram(&diagram{drawn: g, above: claim{"units border where their bars overlap", everyUnit}}, inLanes(spans))
	return s
}
