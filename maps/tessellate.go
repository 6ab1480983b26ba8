package maps

import (
	"fmt"
	"strconv"

	"districts/geo"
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
	}
	if count < 1 || count > source.MaxUnits {
		return nil, fmt.Errorf("%s: the number of cells must be from 1 to %d", m.name, source.MaxUnits)
	}
	t, err := m.space.Tessellate(m.liveShapes(), lattice, count)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.name, err)
	}
	src := &source.Source{
		Len:       len(t.Source),
		IDField:   "id",
		Cells:     t.Cells,
		Placement: &t.Placement,
		Space:     &m.space,
		CRS:       m.src.CRS,
	}
	people, cellless := m.shareOut(t)
	for cell := range t.Source {
		src.Records = append(src.Records, m.cellRecord(t, cell, people[cell]))
	}
	src.Notef("made %d %s cells", src.Len, lattice)
	if cellless > 0 {
		src.Notef("units too small to have a cell: %d", cellless)
	}
	cells, err := assemble(m.name, src, nil, Options{Queen: m.queen})
	if err != nil {
		return nil, err
	}
	cells.witness = m.witness
	if !m.HasPopulation() {
		return cells, nil
	}
	return cells.WithPopulation(m.question.Population)
}

// shareOut returns each cell's population, and how many units have no cell of their own.
func (m *Map) shareOut(t geo.Tessellation) (people []float64, cellless int) {
	people = make([]float64, len(t.Source))
	for unit := range graph.Vertices(m.graph) {
		if cell, ok := t.Nearest[unit]; ok {
			people[cell] += m.Population(unit)
			cellless++
		}
	}
	cellsOf := make([]float64, m.graph.Len())
	for _, unit := range t.Source {
		cellsOf[unit]++
	}
	for cell, unit := range t.Source {
		people[cell] += m.Population(unit) / cellsOf[unit]
	}
	return people, cellless
}

func (m *Map) cellRecord(t geo.Tessellation, cell int, people float64) (record jsonscan.Value) {
	unit := t.Source[cell]
	record = record.With("id", jsonscan.Quote(t.Cells.Cell(cell).String()))
	record = record.With("source", jsonscan.Quote(m.ID(unit)))
	if m.UnitName(unit) != m.ID(unit) {
		record = record.With("within", jsonscan.Quote(m.UnitName(unit)))
	}
	if m.HasPopulation() {
		record = record.With(m.question.Population, strconv.AppendFloat(nil, people, 'f', -1, 64))
	}
	return record
}
