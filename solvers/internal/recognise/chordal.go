package recognise

import (
	"slices"

	"districts/solvers/graph"
)

// A graph is chordal exactly when its vertices have an order in which each one's
// earlier neighbours form a clique, and then lexBFS finds such an order. It is
// enough to check that the latest of those neighbours borders the others, since
// that one's own earlier neighbours have been checked before.

// An elimination is an order in which each vertex's earlier neighbours may form a clique.
type elimination struct {
	Rooted        // a vertex's parent is its latest earlier neighbour
	at      []int // place in the order
	earlier []int // number of earlier neighbours
}

func eliminate(g *graph.Graph, order []int) elimination {
	e := elimination{
		Rooted:  Rooted{Order: order, Parent: slices.Repeat([]int{none}, g.Len())},
		at:      positions(order),
		earlier: make([]int, g.Len()),
	}
	for v := range g.Len() {
		latest := none
		for _, w := range g.Neighbours(v) {
			if e.at[w] < e.at[v] {
				e.earlier[v]++
				latest = max(latest, e.at[w])
			}
		}
		if latest != none {
			e.Parent[v] = order[latest]
		}
	}
	return e
}

// stranger returns an earlier neighbour of v that its parent does not border, or none.
func (e elimination) stranger(g *graph.Graph, v int) int {
	for _, w := range g.Neighbours(v) {
		if e.at[w] < e.at[v] && w != e.Parent[v] && !g.Adjacent(w, e.Parent[v]) {
			return w
		}
	}
	return none
}

// perfectElimination is the test of Rose, Tarjan and Lueker (1976).
func perfectElimination(g *graph.Graph) (elimination, *Obstacle) {
	e := eliminate(g, lexBFS(g, nil))
	for _, v := range e.Order {
		if w := e.stranger(g, v); w != none {
			return e, &Obstacle{"form a ring of four or more with no shortcut", hole(g, v, e.Parent[v], w)}
		}
	}
	return e, nil
}

// Chordal tests that every cycle of four or more has a chord.
func Chordal(g *graph.Graph) *Obstacle {
	_, obstacle := perfectElimination(g)
	return obstacle
}

// hole joins neighbours a and b of v by a shortest path clear of its other neighbours.
func hole(g *graph.Graph, v, a, b int) []int {
	parent := slices.Repeat([]int{none}, g.Len())
	for queue := []int{a}; len(queue) > 0 && parent[b] == none; queue = queue[1:] {
		for _, w := range g.Neighbours(queue[0]) {
			if parent[w] == none && w != v && (w == b || !g.Adjacent(v, w)) {
				parent[w] = queue[0]
				queue = append(queue, w)
			}
		}
	}
	return append(cycleThrough(parent, b, a), v)
}
