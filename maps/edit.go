package maps

import (
	"slices"

	"districts/grid"
	"districts/solvers"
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
// bordering those beside them.
func (m *Map) Grow(cells ...grid.Cell) *Map {
	if len(cells) == 0 {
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

// Constraints returns what plans of a size must keep to. Do not change its lists.
func (m *Map) Constraints(size int) solvers.Constraints {
	c := m.constraints
	if m.maxDeviation != nil {
		const roundOff = 1e-12 // so that a district right at the limit is within it
		ideal, slack := m.idealPopulation(size), *m.maxDeviation+roundOff
		c.Weights, c.MinWeight, c.MaxWeight = m.population, ideal*(1-slack), ideal*(1+slack)
		if grown := m.graph.Len() - len(c.Weights); grown > 0 {
			c.Weights = slices.Concat(c.Weights, make([]float64, grown))
		}
	}
	return c
}

// A Tie says how two units' districts are related.
type Tie int

// The ties.
const (
	Untied Tie = iota
	Together
	Apart
)

// Tie returns the map with a pair kept together or apart, besides any ties that
// it has already, or with all its ties dropped.
func (m *Map) Tie(tie Tie, pair graph.Edge) *Map {
	next := *m
	c, same := &next.constraints, samePair(pair)
	switch {
	case tie == Untied:
		c.Together, c.Apart = slices.DeleteFunc(slices.Clone(c.Together), same), slices.DeleteFunc(slices.Clone(c.Apart), same)
	case m.Tied(tie, pair):
	case tie == Together:
		c.Together = append(slices.Clip(c.Together), pair)
	default:
		c.Apart = append(slices.Clip(c.Apart), pair)
	}
	return &next
}

// Tied reports whether a pair is kept Together or Apart.
func (m *Map) Tied(tie Tie, pair graph.Edge) bool {
	return tie == Together && slices.ContainsFunc(m.constraints.Together, samePair(pair)) ||
		tie == Apart && slices.ContainsFunc(m.constraints.Apart, samePair(pair))
}

func samePair(pair graph.Edge) func(graph.Edge) bool {
	return func(other graph.Edge) bool { return other == pair || other == graph.Edge{A: pair.B, B: pair.A} }
}

// Pin returns the map with a unit required to be a center, or no longer.
func (m *Map) Pin(pinned bool, unit int) *Map {
	next := *m
	centers := slices.DeleteFunc(slices.Clone(m.constraints.Centers), func(center int) bool { return center == unit })
	if pinned {
		centers = append(centers, unit)
	}
	next.constraints.Centers = centers
	return &next
}
