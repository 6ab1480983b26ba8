package draw

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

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
	return m.Graph().Len() <= mostDrawnUnits && m.Unedited().EdgeCount() <= mostDrawnBorders
}

// graphScene completes the scene of a map that has no shapes.
func graphScene(s *Scene) *Scene {
	if views := openingViews(s.Map, s.gadget); len(views) > 0 {
		return views[0].Scene()
	}
	return placedScene(s.Map)
}

// openingViews lists the diagrams of a map as it was read, if the first is better than a
// network. Edits move nothing, so that an exported picture is laid out as the editor's is.
func openingViews(m *maps.Map, g *Gadget) []View {
	if g != nil {
		return []View{{"the gadget's parts", func() *Scene { return g.scene(m) }}}
	}
	if m.Points() != nil && !areSeats(m.Points()) {
		return nil
	}
	views, suits := diagramViews(m, m.Unedited())
	switch {
	case suits:
		return views
	case m.Points() != nil && isDrawable(m): // saved after edits that took it out of its class
		return []View{{"rows", func() *Scene { return seatedScene(m) }}}
	}
	return nil
}

// areSeats reports whether points are the middles of bars, as in a file that was written from a diagram.
func areSeats(points []orb.Point) bool {
	const roundOff = 1e-4
	return !slices.ContainsFunc(points, func(p orb.Point) bool {
		return p[1] > 0 || math.Abs(math.Remainder(p[1]+barHeight/2, barHeight)) > roundOff
	})
}

// seatedScene puts a bar on each of the map's points, and claims nothing of them.
func seatedScene(m *maps.Map) *Scene {
	spacing := barLength(m) + columnGap
	var seats []layout.Seat
	for _, p := range m.Points() {
		seats = append(seats, layout.Seat{X: p[0] / spacing, Row: int(-p[1] / barHeight)})
	}
	return layeredScene(m, seats, &diagram{drawn: m.Unedited()}, barHeight)
}

// classViews lists all the views of a graph with no geometry, that of [NewScene] first. It is empty for other maps.
func classViews(m *maps.Map) []View {
	if _, isTimeline := m.Timeline(); isTimeline || m.Cells() != nil || m.HasShapes() {
		return nil
	}
	gadget := gadgetOf(m)
	opening := openingViews(m, gadget)
	present, _ := diagramViews(m, graph.Whole(allOn(m)).Graph)
	if len(opening) == 0 {
		return slices.Insert(present, 0, View{"network", func() *Scene { return networkScene(m, positions(m)) }})
	}
	first := opening[0]
	if len(changedBorders(m.Unedited(), m.Graph())) > 0 {
		first.Name += ", as opened"
	}
	present = slices.DeleteFunc(present, func(v View) bool { return v.Name == first.Name })
	views := slices.Concat([]View{first}, present, []View{{"network", func() *Scene { return springScene(m) }}})
	for i, view := range views {
		views[i].Scene = func() *Scene {
			s := view.Scene()
			s.gadget = gadget // whose answer holds in any view
			return s
		}
	}
	return views
}

// springScene is a network that takes no notice of the map's points.
func springScene(m *maps.Map) *Scene { return networkScene(m, layout.Spread(allOn(m))) }

// diagramViews lists the diagrams of a map with some borders, the best first, and whether that beats a network.
func diagramViews(m *maps.Map, g *graph.Graph) (views []View, suits bool) {
	if g.EdgeCount() == 0 || !isDrawable(m) {
		return nil, false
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
		return views, len(views) > 0
	}
	trees := View{"trees", func() *Scene { return layeredScene(m, seats, &diagram{drawn: g}, treeRowGap) }}
	box := seatsBound(seats)
	rows := box.Top() + 1
	switch {
	case rows > tallestTree || box.Right()-box.Left() > widestForest:
		return append(views, trees), len(views) > 0
	case rows > lowTree:
		return append(views, trees), true
	}
	return slices.Insert(views, 0, trees), true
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
	s.setDiagram(&diagram{drawn: g, above: claim{"bars overlap where units border", everyUnit}}, inLanes(spans))
	return s
}
