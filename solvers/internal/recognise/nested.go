package recognise

import (
	"slices"

	"districts/solvers/graph"
)

// Two classes show in the order of falling degree. In a trivially perfect graph it
// puts ancestors first, so a vertex's earlier neighbours must be its parent and its
// parent's. In a split graph it puts the clique first, and the clique's degrees
// exceed the others' by exactly its own edges, counted from both ends.

// byFallingDegree is a counting sort.
func byFallingDegree(g *graph.Graph) []int {
	n := g.Len()
	start := make([]int, n+2)
	order := make([]int, n)
	for v := range n {
		start[n-g.Degree(v)+1]++
	}
	for i := range n {
		start[i+1] += start[i]
	}
	for v := range n {
		order[start[n-g.Degree(v)]] = v
		start[n-g.Degree(v)]++
	}
	return order
}

// TriviallyPerfect returns the rooted tree in which vertices are adjacent
// exactly when one is an ancestor of the other.
func TriviallyPerfect(g *graph.Graph) (Rooted, *Obstacle) {
	e := eliminate(g, byFallingDegree(g))
	for _, v := range e.Order {
		parent := e.Parent[v]
		switch {
		case parent == none:
		case e.stranger(g, v) != none:
			return Rooted{}, notNested(g, v, parent)
		case e.earlier[v] != e.earlier[parent]+1:
			above := g.Neighbours(parent)
			at := slices.IndexFunc(above, func(w int) bool { return e.at[w] < e.at[parent] && !g.Adjacent(v, w) })
			return Rooted{}, notNested(g, parent, above[at])
		}
	}
	return e.Rooted, nil
}

// private lists the neighbours of a that are neither b nor its neighbours.
func private(g *graph.Graph, a, b int) []int {
	return slices.DeleteFunc(slices.Clone(g.Neighbours(a)), func(w int) bool { return w == b || g.Adjacent(b, w) })
}

// notNested takes adjacent vertices that each have a private neighbour.
func notNested(g *graph.Graph, a, b int) *Obstacle {
	units := []int{private(g, a, b)[0], a, b, private(g, b, a)[0]}
	return &Obstacle{"form a path or ring of four with no shortcut", units}
}

// Split marks a clique whose removal leaves no edge (Hammer and Simeone, 1981).
// The graph need not be connected.
func Split(g *graph.Graph) (inClique []bool, obstacle *Obstacle) {
	inClique = make([]bool, g.Len())
	size := 0
	surplus := 0 // of the clique's degrees over the others'
	for rank, v := range byFallingDegree(g) {
		if g.Degree(v) >= rank {
			inClique[v] = true
			size++
			surplus += g.Degree(v)
		} else {
			surplus -= g.Degree(v)
		}
	}
	if surplus != size*(size-1) {
		return nil, &Obstacle{Why: "cannot be split into units that all border each other and units that never do"}
	}
	return inClique, nil
}
