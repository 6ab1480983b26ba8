package graph

import "slices"

// ConnectedOn makes a district of these distinct vertices if they are
// connected. Its center is a member that is fewest steps from the farthest, and
// its leaves are all the others, which need not be adjacent to the center.
func ConnectedOn(g View, members []int) (district Star, ok bool) {
	if len(members) == 0 {
		return Star{}, false
	}
	piece := Induced(g, members)
	middle, ok := middleOf(piece.Graph)
	if !ok {
		return Star{}, false
	}
	return Around(piece.Origin[middle], piece.Origin), true
}

// middleOf returns a vertex of least reach, which is the steps to the vertex
// farthest from it, or reports that g is not connected.
//
// A search from one vertex gives a floor on the reach of every other. So it
// searches from the vertex with the lowest floor, and from the one farthest from
// that, until no floor is below the best reach. On a map a few rounds do.
func middleOf(g *Graph) (middle int, ok bool) {
	floor := make([]int, g.Len())
	steps := make([]int, g.Len())
	best := g.Len()
	for {
		start := slices.Index(floor, slices.Min(floor))
		if floor[start] >= best {
			return middle, true
		}
		for range 2 {
			order := searchFrom(g, start, steps)
			if len(order) < g.Len() {
				return 0, false
			}
			farthest := order[len(order)-1]
			reach := steps[farthest]
			if reach < best {
				middle, best = start, reach
			}
			for v, distance := range steps {
				floor[v] = max(floor[v], distance, reach-distance)
			}
			start = farthest
		}
	}
}

// searchFrom returns the vertices that start reaches, nearest first, and fills in the steps to each.
func searchFrom(g *Graph, start int, steps []int) []int {
	const unseen = -1
	for v := range steps {
		steps[v] = unseen
	}
	steps[start] = 0
	order := append(make([]int, 0, len(steps)), start)
	for next := 0; next < len(order); next++ {
		v := order[next]
		for _, w := range g.Neighbours(v) {
			if steps[w] == unseen {
				steps[w] = steps[v] + 1
				order = append(order, w)
			}
		}
	}
	return order
}
