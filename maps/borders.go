package maps

import (
	"districts/geo"
	"districts/solvers/graph"
)

func (l *loaded) findBorders() {
	src := l.src
	if src.Space != nil {
		l.space = *src.Space
	} else if src.Shapes != nil {
		l.space = geo.GuessSpace(src.Shapes)
	}
	switch {
	case src.Graph != nil:
		l.base = src.Graph
	case src.Cells != nil:
		l.base = graph.FromRows(src.Len, 2*src.Len, func(unit int, row []int) []int {
			return src.Cells.AppendNeighbours(row, unit, l.queen)
		})
	default:
		l.measured = l.space.Borders(src.Shapes, geo.BorderOptions{Queen: l.queen}).Borders
		edges := make([]graph.Edge, len(l.measured))
		for i, border := range l.measured {
			edges[i] = graph.Edge{A: border.A, B: border.B}
		}
		l.base = graph.New(src.Len, edges)
	}
}
