// Package draw lays a map out as the scene that the terminal, SVG and PNG all
// paint: shapes, district colours and safe labels.
//
// [NewScene] gives each unit a shape, and [ColourPlan] each district a colour. A
// [PlanPicture] or a [Histogram] then paints itself with any [Painter].
package draw

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps"
	"districts/maps/draw/internal/layout"
	"districts/solvers/graph"
)

// A Kind is a way of laying a map out.
type Kind int

// The kinds.
const (
	Polygons Kind = iota
	Cells
	Timeline // bars in lanes: stretches of time, or the diagram of a class or a gadget
	Network  // discs, with borders drawn as lines
)

// A Scene gives every unit of a map a shape in a flat plane where y runs up.
type Scene struct {
	Kind Kind
	Map  *maps.Map

	shapes  []orb.MultiPolygon // these three are nil for Cells
	boxes   []orb.Bound
	anchors []orb.Point
	bound   orb.Bound
	pitch   float64
	axis    *axis    // only if the bars are times
	diagram *diagram // only if they are not
	gadget  *Gadget  // nil unless the map is one
}

// NewScene lays a map out.
func NewScene(m *maps.Map) *Scene { return newScene(m, m.Cells() != nil) }

// NewTrueScene is NewScene, but keeps the real outlines of a map that is a lattice.
func NewTrueScene(m *maps.Map) *Scene { return newScene(m, m.Cells() != nil && !m.HasOutlines()) }

func newScene(m *maps.Map, asCells bool) *Scene {
	s := &Scene{Map: m, gadget: gadgetOf(m)}
	timeline, isTimeline := m.Timeline()
	switch {
	case isTimeline:
		s.setTimeline(timeline)
	case asCells:
		s.Kind = Cells
		s.pitch = 1
	case m.HasShapes():
		s.Kind = Polygons
		s.setShapes(flatShapes(m))
	default:
		return graphScene(s)
	}
	return s
}

func (s *Scene) setTimeline(timeline maps.Timeline) {
	s.Kind = Timeline
	s.axis = newAxis(timeline)
	s.setShapes(s.axis.bars())
	s.pitch = 1
	s.bound.Max[1] = 1 // the axis has a lane of its own
	s.bound.Min[1] -= 1 - barHeight
}

func flatShapes(m *maps.Map) []orb.MultiPolygon {
	shapes := make([]orb.MultiPolygon, m.Graph().Len())
	for unit := range shapes {
		shapes[unit] = m.Shape(unit)
	}
	return m.Space().Flatten(shapes)
}

// For returns the scene of an edited version of its map.
func (s *Scene) For(m *maps.Map) *Scene {
	next := *s
	next.Map = m
	if m.Graph() != s.Map.Graph() {
		next.diagram = s.diagram.after(m)
		next.gadget = s.gadget.after(m)
	}
	return &next
}

func (s *Scene) setShapes(shapes []orb.MultiPolygon) {
	s.shapes = shapes
	s.boxes = make([]orb.Bound, len(shapes))
	s.anchors = make([]orb.Point, len(shapes))
	var widths []float64
	for unit, shape := range shapes {
		box, ok := geo.Bound(shape)
		if !ok {
			continue
		}
		if len(widths) == 0 {
			s.bound = box
		}
		s.boxes[unit] = box
		s.anchors[unit] = geo.Anchor(shape)
		s.bound = s.bound.Union(box)
		widths = append(widths, math.Sqrt((box.Right()-box.Left())*(box.Top()-box.Bottom())))
	}
	if len(widths) > 0 {
		slices.Sort(widths)
		s.pitch = widths[len(widths)/2]
	}
	if s.pitch == 0 {
		s.bound = s.bound.Pad(1)
		s.pitch = 1
	}
}

// discRadius is a share of the usual length of a border. More leaves room for names, and less for the lines.
const discRadius = 0.22

// positions returns each unit's own point, or lays the graph out if the map has no points.
func positions(m *maps.Map) []orb.Point {
	if m.Points() == nil {
		return layout.Spread(allOn(m))
	}
	return flatPoints(m.Space(), m.Points())
}

// networkScene puts a disc on each point.
func networkScene(m *maps.Map, points []orb.Point) *Scene {
	radius := discRadius * layout.Spacing(allOn(m), points)
	shapes := make([]orb.MultiPolygon, len(points))
	for unit, p := range points {
		shapes[unit] = orb.MultiPolygon{{Circle(p, radius)}}
	}
	s := &Scene{Kind: Network, Map: m}
	s.setShapes(shapes)
	s.pitch /= 2 * discRadius // from the width of a disc to the distance between two
	return s
}

// flatPoints flattens points as shapes of one corner each.
func flatPoints(space geo.Space, points []orb.Point) (flat []orb.Point) {
	shapes := make([]orb.MultiPolygon, len(points))
	for unit, p := range points {
		shapes[unit] = orb.MultiPolygon{{{p}}}
	}
	for _, shape := range space.Flatten(shapes) {
		flat = append(flat, shape[0][0][0])
	}
	return flat
}

// allOn returns a map's graph with every unit switched on, so that each gets a place.
func allOn(m *maps.Map) *graph.Layered { return m.Graph().Switch(true, switchedOff(m.Graph())...) }

func switchedOff(g graph.View) (units []int) {
	for unit := range g.Len() {
		if !g.Has(unit) {
			units = append(units, unit)
		}
	}
	return units
}

// Circle returns a ring that passes for one.
func Circle(middle orb.Point, radius float64) orb.Ring {
	const sides = 24 // more are rounder, and make larger files
	ring := make(orb.Ring, sides+1)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / sides)
		ring[i] = orb.Point{middle[0] + radius*cos, middle[1] + radius*sin}
	}
	return ring
}

// Pitch returns the usual distance from a unit to its neighbour.
func (s *Scene) Pitch() float64 { return s.pitch }

// Bound returns the box around all units.
func (s *Scene) Bound() orb.Bound {
	if s.Kind != Cells {
		return s.bound
	}
	lattice := s.Map.Cells().Lattice()
	first, last := s.Map.Cells().Bounds()
	box := lattice.Outline(first).Bound().Union(lattice.Outline(last).Bound())
	if first.Row < last.Row { // rows of hexagons take turns to stick out
		first.Row, last.Row = first.Row+1, last.Row-1
		box = box.Union(lattice.Outline(first).Bound()).Union(lattice.Outline(last).Bound())
	}
	if s.gadget != nil {
		box.Max[0] += vertexNameRoom
	}
	return box
}

// liveBound is Bound without the polygons that are switched off.
func (s *Scene) liveBound() orb.Bound {
	if g := s.Map.Graph(); s.Kind == Polygons && g.Live() < g.Len() {
		if box := s.boxAround(slices.Collect(graph.Vertices(g))); longerSide(box) > 0 {
			return box
		}
	}
	return s.Bound()
}

// Shape returns a unit's outline, or nil if it has none.
func (s *Scene) Shape(unit int) orb.MultiPolygon {
	if s.Kind == Cells {
		return orb.MultiPolygon{{s.Map.Cells().Lattice().Outline(s.Map.Cells().Cell(unit))}}
	}
	return s.shapes[unit]
}

// Shows reports whether a unit has a shape.
func (s *Scene) Shows(unit int) bool { return s.Kind == Cells || len(s.shapes[unit]) > 0 }

// Anchor returns the point of a unit at which marks and spokes belong.
func (s *Scene) Anchor(unit int) orb.Point {
	if s.Kind == Cells {
		return s.Map.Cells().Lattice().Middle(s.Map.Cells().Cell(unit))
	}
	return s.anchors[unit]
}

// Box returns the box around a unit.
func (s *Scene) Box(unit int) orb.Bound {
	if s.Kind == Cells {
		return s.Anchor(unit).Bound().Pad(0.5)
	}
	return s.boxes[unit]
}

// Units returns the unit under each pixel, switched on or not, or -1.
func (s *Scene) Units(r geo.Raster) []int32 {
	if s.Kind != Cells {
		return r.Paint(s.shapes, s.boxes)
	}
	cells := s.Map.Cells()
	pixels := make([]int32, 0, r.Columns*r.Rows)
	for row := range r.Rows {
		for column := range r.Columns {
			unit, ok := cells.Find(cells.Lattice().CellAt(r.Middle(column, row)))
			if !ok {
				unit = -1
			}
			pixels = append(pixels, int32(unit))
		}
	}
	return pixels
}

// Spoke returns the ends of the line from a center to a leaf. On a timeline it
// stands upright, where the two overlap. In a layered scene it is the first stretch of their [Scene.Route].
func (s *Scene) Spoke(center, leaf int) (from, to orb.Point) {
	if s.IsLayered() {
		route := s.Route(center, leaf)
		return route[0], route[1]
	}
	from, to = s.Anchor(center), s.Anchor(leaf)
	a, b := s.Box(center), s.Box(leaf)
	if s.Kind == Timeline && a.Left() <= b.Right() && b.Left() <= a.Right() {
		from[0] = (max(a.Left(), b.Left()) + min(a.Right(), b.Right())) / 2
		to[0] = from[0]
	}
	return from, to
}
