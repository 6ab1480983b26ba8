package rectilinear

import (
	"container/list"

	"districts/solvers/graph"
)

// stNumbering ranks the vertices of a biconnected graph so that the first and
// last are adjacent, and every other has a neighbour before it and one after
// (Tarjan, 1986).
func stNumbering(g *graph.Graph) []int {
	order, parent, low := depthFirst(g)
	line, places := list.New(), make([]*list.Element, g.Len())
	places[order[0]], places[order[1]] = line.PushBack(order[0]), line.PushBack(order[1])
	goesAfter := make([]bool, g.Len())
	for _, v := range order[2:] {
		if goesAfter[order[low[v]]] {
			places[v], goesAfter[parent[v]] = line.InsertAfter(v, places[parent[v]]), false
		} else {
			places[v], goesAfter[parent[v]] = line.InsertBefore(v, places[parent[v]]), true
		}
	}
	rank := make([]int, g.Len())
	for next, place := 0, line.Front(); place != nil; next, place = next+1, place.Next() {
		rank[place.Value.(int)] = next
	}
	return rank
}

// depthFirst returns the vertices in order of discovery, their parents, and for
// each the earliest place in that order which its subtree borders.
func depthFirst(g *graph.Graph) (order, parent, low []int) {
	n := g.Len()
	order, parent, low = []int{0}, make([]int, n), make([]int, n)
	place, tried := make([]int, n), make([]int, n)
	for v := 0; v != 0 || tried[0] < g.Degree(0); {
		if tried[v] == g.Degree(v) {
			low[parent[v]], v = min(low[parent[v]], low[v]), parent[v]
			continue
		}
		w := g.Neighbours(v)[tried[v]]
		if tried[v]++; w == 0 || place[w] > 0 {
			low[v] = min(low[v], place[w])
			continue
		}
		place[w], low[w], parent[w], order, v = len(order), len(order), v, append(order, w), w
	}
	return order, parent, low
}
