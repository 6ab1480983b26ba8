// Package draw lays a map out as the scene that the terminal, SVG and PNG all
// paint: shapes, district colours and safe labels.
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
	Timeline // bars along an axis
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
	axis    *axis
}

// NewScene lays a map out.
func NewScene(m *maps.Map) *Scene { return newScene(m, m.Cells() != nil) }

// NewTrueScene is NewScene, but keeps the real outlines of a map that is a lattice.
func NewTrueScene(m *maps.Map) *Scene { return newScene(m, m.Cells() != nil && !m.HasOutlines()) }

func newScene(m *maps.Map, asCells bool) *Scene {
	s := &Scene{Map: m}
	switch timeline, isTimeline := m.Timeline(); {
	case isTimeline:
		var shapes []orb.MultiPolygon
		shapes, s.axis = bars(timeline)
		s.setShapes(shapes)
		s.Kind, s.pitch, s.bound.Max[1] = Timeline, 1, 1 // the axis has a lane of its own
		s.bound.Min[1] -= 1 - barHeight
	case asCells:
		s.Kind, s.pitch = Cells, 1
	case m.HasShapes():
		shapes := make([]orb.MultiPolygon, m.Graph().Len())
		for unit := range shapes {
			shapes[unit] = m.Shape(unit)
		}
		s.setShapes(m.Space().Flatten(shapes))
	default:
		s.Kind = Network
		s.setShapes(discs(m))
		s.pitch /= 2 * discRadius
	}
	return s
}

// For returns the scene of an edited version of its map.
func (s *Scene) For(m *maps.Map) *Scene {
	next := *s
	next.Map = m
	return &next
}

func (s *Scene) setShapes(shapes []orb.MultiPolygon) {
	s.shapes, s.boxes, s.anchors = shapes, make([]orb.Bound, len(shapes)), make([]orb.Point, len(shapes))
	var widths []float64
	for unit, shape := range shapes {
		box, ok := geo.Bound(shape)
		if !ok {
			continue
		}
		if len(widths) == 0 {
			s.bound = box
		}
		s.boxes[unit], s.anchors[unit], s.bound = box, geo.Anchor(shape), s.bound.Union(box)
		widths = append(widths, math.Sqrt((box.Right()-box.Left())*(box.Top()-box.Bottom())))
	}
	if slices.Sort(widths); len(widths) > 0 {
		s.pitch = widths[len(widths)/2]
	}
	if s.pitch == 0 {
		s.bound, s.pitch = s.bound.Pad(1), 1
	}
}

// discRadius is a share of the usual length of a border.
const discRadius = 0.22

func discs(m *maps.Map) []orb.MultiPolygon {
	all := m.Graph().Switch(true, switchedOff(m.Graph())...)
	points := m.Points()
	if points == nil {
		points = layout.Spread(all)
	} else {
		shapes := make([]orb.MultiPolygon, len(points))
		for unit, p := range points {
			shapes[unit] = orb.MultiPolygon{{{p}}}
		}
		points = nil
		for _, shape := range m.Space().Flatten(shapes) {
			points = append(points, shape[0][0][0])
		}
	}
	radius, shapes := discRadius*layout.Spacing(all, points), make([]orb.MultiPolygon, len(points))
	for unit, p := range points {
		shapes[unit] = orb.MultiPolygon{{Circle(p, radius)}}
	}
	return shapes
}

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
	const sides = 24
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
	return box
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
	cells, pixels := s.Map.Cells(), make([]int32, 0, r.Columns*r.Rows)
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
// stands upright, where the two overlap.
func (s *Scene) Spoke(center, leaf int) (from, to orb.Point) {
	from, to = s.Anchor(center), s.Anchor(leaf)
	if a, b := s.Box(center), s.Box(leaf); s.Kind == Timeline && a.Left() <= b.Right() && b.Left() <= a.Right() {
		from[0] = (max(a.Left(), b.Left()) + min(a.Right(), b.Right())) / 2
		to[0] = from[0]
	}
	return from, to
}
