package rectilinear

import (
	"container/list"

	"districts/solvers/graph"
)

// stNumbering ranks the vertices of a biconnected graph so that the first and
// last are adjacent, and every other has a neighbour before it and one after
// (Tarjan, 1986). Vertices join a line in depth-first order, each next to its
// parent, on the side that faces the earliest vertex which its subtree borders.
func stNumbering(g *graph.Graph) []int {
	order, parent, low := depthFirst(g)
	line := list.New()
	places := make([]*list.Element, g.Len())
	for _, v := range order[:2] {
		places[v] = line.PushBack(v)
	}
	goesAfter := make([]bool, g.Len()) // by vertex: it stands after the subtree now being placed
	for _, v := range order[2:] {
		after := goesAfter[order[low[v]]]
		if after {
			places[v] = line.InsertAfter(v, places[parent[v]])
		} else {
			places[v] = line.InsertBefore(v, places[parent[v]])
		}
		goesAfter[parent[v]] = !after
	}
	rank := make([]int, g.Len())
	place := line.Front()
	for next := range line.Len() {
		rank[place.Value.(int)] = next
		place = place.Next()
	}
	return rank
}

// depthFirst returns the vertices in order of discovery, their parents, and for
// each the earliest place in that order which its subtree borders.
func depthFirst(g *graph.Graph) (order, parent, low []int) {
	n := g.Len()
	order = []int{0}
	parent = make([]int, n)
	low = make([]int, n)
	place := make([]int, n)
	tried := make([]int, n) // by vertex: its neighbours looked at so far
	for v := 0; v != 0 || tried[0] < g.Degree(0); {
		if tried[v] == g.Degree(v) {
			low[parent[v]] = min(low[parent[v]], low[v])
			v = parent[v]
			continue
		}
		w := g.Neighbours(v)[tried[v]]
		tried[v]++
		discovered := w == 0 || place[w] > 0
		if discovered {
			low[v] = min(low[v], place[w])
			continue
		}
		place[w] = len(order)
		low[w] = place[w]
		parent[w] = v
		order = append(order, w)
		v = w
	}
	return order, parent, low
}
