package reduce

import (
	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// UnevenSides reports whether a connected graph is bipartite with sides that
// no stars add up to, which proves that it has no partition. A star takes one
// unit from a side and the rest from the other, so the two counts fix how many
// centers each side has.
func UnevenSides(g *graph.Graph, size int) (sides [2]int, uneven bool) {
	if size < 2 {
		return sides, false
	}
	side, obstacle := recognise.Bipartite(g)
	if obstacle != nil {
		return sides, false
	}
	for _, second := range side {
		if second {
			sides[1]++
		}
	}
	sides[0] = g.Len() - sides[1]
	s := size - 1
	if s == 1 {
		return sides, sides[0] != sides[1]
	}
	for i := range sides {
		scaled := s*sides[1-i] - sides[i]
		uneven = uneven || scaled < 0 || scaled%(s*s-1) != 0
	}
	return sides, uneven
}
