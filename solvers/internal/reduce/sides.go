package reduce

import (
	"districts/solvers/graph"
)

// UnevenSides reports whether a connected graph is bipartite with sides that
// no stars add up to, which proves that it has no partition. A star takes one
// unit from a side and the rest from the other, so the two counts fix how many
// centers each side has.
func UnevenSides(g *graph.Graph, size int) (sides [2]int, uneven bool) {
	sides, bipartite := countSides(g)
	if size < 2 || !bipartite {
		return sides, false
	}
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

// countSides stops at the first odd cycle, which on a real map is a few steps away.
func countSides(g *graph.Graph) (sides [2]int, bipartite bool) {
	const first, second = 1, 2
	side, queue := make([]uint8, g.Len()), make([]int32, 1, g.Len())
	side[0] = first
	for next := 0; next < len(queue); next++ {
		own := side[queue[next]]
		sides[own-first]++
		for _, w := range g.Neighbours(int(queue[next])) {
			switch side[w] {
			case 0:
				side[w], queue = first+second-own, append(queue, int32(w))
			case own:
				return [2]int{}, false
			}
		}
	}
	return sides, true
}
