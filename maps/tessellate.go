package maps

import (
	"fmt"
	"strconv"

	"github.com/paulmach/orb"

	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// Tessellate returns a new map of about count cells over this one's units. Each
// cell's "source" property names the unit under its middle. A unit's population
// is shared equally among its cells, or goes to the nearest if it has none, so
// the total is kept.
func (m *Map) Tessellate(lattice grid.Lattice, count int) (*Map, error) {
	if !m.HasShapes() {
		return nil, fmt.Errorf("%s: the map has no polygons to turn into cells", m.name)
	} else if count < 1 || count > source.MaxUnits {
		return nil, fmt.Errorf("%s: the number of cells must be from 1 to %d", m.name, source.MaxUnits)
	}
	shapes := make([]orb.MultiPolygon, m.graph.Len())
	for unit := range graph.Vertices(m.graph) {
		shapes[unit] = m.Shape(unit)
	}
	t, err := m.space.Tessellate(shapes, lattice, count)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.name, err)
	}
	cellsOf, people := make([]float64, len(shapes)), make([]float64, len(t.Source))
	for _, unit := range t.Source {
		cellsOf[unit]++
	}
	missed := 0
	for unit := range graph.Vertices(m.graph) {
		if cell, ok := t.Nearest[unit]; ok {
			people[cell], missed = people[cell]+m.Population(unit), missed+1
		}
	}
	src := &source.Source{Len: len(t.Source), Cells: t.Cells, Placement: &t.Placement, Space: &m.space, CRS: m.src.CRS, IDField: "id"}
	for cell, unit := range t.Source {
		record := jsonscan.Value{}.With("id", jsonscan.Quote(t.Cells.Cell(cell).String())).With("source", jsonscan.Quote(m.ID(unit)))
		if m.UnitName(unit) != m.ID(unit) {
			record = record.With("within", jsonscan.Quote(m.UnitName(unit)))
		}
		if m.HasPopulation() {
			record = record.With(m.populationField, strconv.AppendFloat(nil, people[cell]+m.Population(unit)/cellsOf[unit], 'f', -1, 64))
		}
		src.Records = append(src.Records, record)
	}
	if src.Notef("made %d %s cells", src.Len, lattice); missed > 0 {
		src.Notef("units too small to have a cell: %d", missed)
	}
	cells, err := assemble(m.name, src, nil, Options{Queen: m.queen})
	if err != nil || !m.HasPopulation() {
		return cells, err
	}
	return cells.WithPopulation(m.populationField)
}
