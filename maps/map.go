// Package maps loads maps and holds them: units with their names, shapes and
// properties, the borders between them, and edits.
package maps

import (
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"districts/geo"
	"districts/grid"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Map is a set of units and the borders between them. Units are numbered from
// 0 and keep their numbers for life. A Map never changes: an edit returns a new
// one, at a cost that follows the edit, and any goroutine may read either.
type Map struct {
	*loaded
	graph       *graph.Layered
	cells       *grid.Set
	constraints solvers.Constraints

	populationField string
	population      []float64
	blank           []int // the units whose population is 0 for want of a value
	maxDeviation    *float64
	people          float64 // the population of the units switched on
}

// loaded is the part of a map that no edit touches.
type loaded struct {
	name      string
	src       *source.Source
	ids       []string // nil when units are named by their cells
	idField   string
	nameField string
	numbers   func() map[string]int
	surveyed  *lastSurvey
	space     geo.Space
	base      *graph.Graph
	measured  []geo.Border
	queen     bool
	snap      *float64  // as in Options
	decimal   text.Mark // of numbers that are written as text, if it was given
}

func newMap(l *loaded) *Map {
	l.numbers = sync.OnceValue(func() map[string]int {
		numbers := make(map[string]int, len(l.ids))
		for unit, id := range l.ids {
			numbers[id] = unit
		}
		return numbers
	})
	l.surveyed = new(lastSurvey)
	return &Map{loaded: l, graph: graph.Layer(l.base), cells: l.src.Cells}
}

// Name returns what the map was loaded by: a path, a sample's name or a grid's size.
func (m *Map) Name() string { return m.name }

// Notes returns what the user should know of how the map was read.
func (m *Map) Notes() []string { return m.src.Notes }

// Size returns the size of district that saved work or a gadget is meant for.
func (m *Map) Size() (size int, ok bool) { return m.src.Size, m.src.Size > 0 }

// Graph returns the units and borders, with all edits.
func (m *Map) Graph() *graph.Layered { return m.graph }

// Cells returns the units' cells, or nil if the map is not a lattice.
func (m *Map) Cells() *grid.Set { return m.cells }

// Space says what the coordinates of shapes mean.
func (m *Map) Space() geo.Space { return m.space }

// HasShapes reports whether the units are polygons or cells.
func (m *Map) HasShapes() bool { return m.src.Shapes != nil || m.cells != nil }

// HasOutlines reports whether the file gave the units' polygons.
func (m *Map) HasOutlines() bool { return m.src.Shapes != nil }

// Shape returns a unit's polygons in the map's own coordinates, or nil.
func (m *Map) Shape(unit int) orb.MultiPolygon {
	switch {
	case unit < len(m.src.Shapes):
		return m.src.Shapes[unit]
	case m.cells != nil && m.src.Placement != nil:
		return orb.MultiPolygon{{project.Ring(m.cells.Lattice().Outline(m.cells.Cell(unit)), m.src.Placement.Apply)}}
	case m.cells != nil:
		return orb.MultiPolygon{{m.cells.Lattice().Outline(m.cells.Cell(unit))}}
	}
	return nil
}

// Points returns where the file puts the units of a map with no shapes, or nil.
func (m *Map) Points() []orb.Point { return m.src.Points }

// BorderCount returns the number of borders between units that are switched on.
func (m *Map) BorderCount() (count int) {
	for unit := range graph.Vertices(m.graph) {
		count += len(m.graph.Neighbours(unit))
	}
	return count / 2
}

// Islands lists the units with no neighbour.
func (m *Map) Islands() (units []int) {
	for unit := range graph.Vertices(m.graph) {
		if len(m.graph.Neighbours(unit)) == 0 {
			units = append(units, unit)
		}
	}
	return units
}
