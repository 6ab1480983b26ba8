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
	leaves := size - 1
	if leaves == 1 {
		return sides, sides[0] != sides[1]
	}
	// A side has its own centers and the other's leaves. Solved for its centers,
	// that gives a fraction, which must be a whole number and not negative.
	denominator := leaves*leaves - 1
	for i := range sides {
		numerator := leaves*sides[1-i] - sides[i]
		uneven = uneven || numerator < 0 || numerator%denominator != 0
	}
	return sides, uneven
}

// countSides stops at the first odd cycle, which on a real map is a few steps away.
func countSides(g *graph.Graph) (sides [2]int, bipartite bool) {
	const unseen, first, second = 0, 1, 2
	side := make([]uint8, g.Len())
	queue := make([]int32, 1, g.Len()) // it starts with unit 0
	side[0] = first
	for next := 0; next < len(queue); next++ {
		own := side[queue[next]]
		sides[own-first]++
		for _, w := range g.Neighbours(int(queue[next])) {
			switch side[w] {
			case unseen:
				side[w] = first + second - own
				queue = append(queue, int32(w))
			case own:
				return [2]int{}, false
			}
		}
	}
	return sides, true
}
