package maps

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"districts/geo"
	"districts/grid"
	"districts/solvers/graph"
)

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
	if !m.isUnit(unit) {
		return nil
	}
	if unit < len(m.src.Shapes) {
		return m.src.Shapes[unit]
	}
	if m.cells == nil {
		return nil
	}
	outline := m.cells.Lattice().Outline(m.cells.Cell(unit))
	if m.src.Placement != nil {
		outline = project.Ring(outline, m.src.Placement.Apply)
	}
	return orb.MultiPolygon{{outline}}
}

// Points returns where the file puts the units of a map with no shapes, or nil.
func (m *Map) Points() []orb.Point { return m.src.Points }

// liveShapes returns every unit's shape, or nil for one that is switched off.
func (m *Map) liveShapes() []orb.MultiPolygon {
	shapes := make([]orb.MultiPolygon, m.graph.Len())
	for unit := range graph.Vertices(m.graph) {
		shapes[unit] = m.Shape(unit)
	}
	return shapes
}
