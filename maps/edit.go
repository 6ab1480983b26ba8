package maps

import (
	"districts/grid"
	"districts/solvers/graph"
)

// Switch returns the map with these units included or left out.
func (m *Map) Switch(on bool, units ...int) *Map {
	next := *m
	next.recount(on, units)
	next.graph = m.graph.Switch(on, units...)
	return &next
}

// Grow returns a lattice with new, distinct cells, numbered after the others and
// bordering those beside them. Any other map is returned as it is.
func (m *Map) Grow(cells ...grid.Cell) *Map {
	if len(cells) == 0 || m.cells == nil {
		return m
	}
	next := *m
	next.cells = m.cells.With(cells...)
	var borders []graph.Edge
	for unit := m.cells.Len(); unit < next.cells.Len(); unit++ {
		for _, neighbour := range next.cells.AppendNeighbours(nil, unit, m.queen) {
			borders = append(borders, graph.Edge{A: unit, B: neighbour})
		}
	}
	next.graph = m.graph.Grow(len(cells)).Link(true, borders...)
	return &next
}

// Link returns the map with borders added or, when present is false, removed.
func (m *Map) Link(present bool, borders ...graph.Edge) *Map {
	next := *m
	next.graph = m.graph.Link(present, borders...)
	return &next
}
