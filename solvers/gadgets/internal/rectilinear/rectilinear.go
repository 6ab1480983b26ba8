// Package rectilinear draws a planar graph with each vertex a level line and
// each edge an upright one between its vertices' lines, crossing no other
// (Rosenstiehl and Tarjan, 1986).
//
// Edges are added until no one vertex cuts the graph, and the vertices ranked so
// that every edge can point down from one top to one bottom. Each edge then has a
// face on its left and one on its right, which orders the faces too. A vertex's
// row is its longest path from the top, and an edge's column is the longest path
// to its left face from the outside.
package rectilinear

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/planar"
)

// A Drawing has fewer rows than vertices, and fewer columns than edges. A
// vertex's line runs from the column of its leftmost edge to that of its rightmost.
type Drawing struct {
	Row     []int
	columns map[graph.Edge]int
}

// Column returns where the edge between two vertices stands.
func (d Drawing) Column(a, b int) int { return d.columns[graph.Edge{A: min(a, b), B: max(a, b)}] }

// Draw draws a connected graph, or reports that it is not planar.
func Draw(g *graph.Graph) (Drawing, bool) {
	if g.Len() == 1 {
		return Drawing{Row: []int{0}}, true
	}
	rotation, ok := planar.Embed(g)
	if !ok {
		return Drawing{}, false
	}
	full := biconnected(g, rotation)
	rotation, _ = planar.Embed(full)
	rank := stNumbering(full)
	faceOf, faces := traceFaces(rotation)

	// Edges point down the numbering. Rows follow them, and columns follow the
	// faces from left to right. The edge from first to last closes the outer face.
	var downwards, rightwards []graph.Edge
	leftOf := map[graph.Edge]int{}
	for e := range graph.Edges(full) {
		down := e
		if rank[e.A] > rank[e.B] {
			down = graph.Edge{A: e.B, B: e.A}
		}
		up := graph.Edge{A: down.B, B: down.A}
		downwards = append(downwards, down)
		leftOf[e] = faceOf[down]
		closesOuterFace := rank[down.B]-rank[down.A] == g.Len()-1
		if !closesOuterFace {
			rightwards = append(rightwards, graph.Edge{A: faceOf[down], B: faceOf[up]})
		}
	}
	d := Drawing{Row: longestPaths(g.Len(), downwards), columns: map[graph.Edge]int{}}
	across := longestPaths(len(faces), rightwards)

	// Columns that held only added edges are closed up.
	var used []int
	for e := range graph.Edges(g) {
		used = append(used, across[leftOf[e]])
	}
	slices.Sort(used)
	used = slices.Compact(used)
	for e := range graph.Edges(g) {
		d.columns[e], _ = slices.BinarySearch(used, across[leftOf[e]])
	}
	return d, true
}

// traceFaces returns the face on one side of each directed edge, and each face's walk.
func traceFaces(rotation [][]int) (faceOf map[graph.Edge]int, walks [][]int) {
	faceOf = map[graph.Edge]int{}
	after := map[graph.Edge]int{} // the vertex that a walk turns to, from each edge
	for v, around := range rotation {
		for i, from := range around {
			after[graph.Edge{A: from, B: v}] = around[(i+1)%len(around)]
		}
	}
	for v, around := range rotation {
		for _, w := range around {
			var walk []int
			e := graph.Edge{A: v, B: w}
			for {
				if _, walked := faceOf[e]; walked {
					break
				}
				faceOf[e] = len(walks)
				walk = append(walk, e.A)
				e = graph.Edge{A: e.B, B: after[e]}
			}
			if walk != nil {
				walks = append(walks, walk)
			}
		}
	}
	return faceOf, walks
}

// biconnected lines each face with a cycle that meets its vertices once each.
// The graph stays planar, and no vertex is left whose removal would cut it.
func biconnected(g *graph.Graph, rotation [][]int) *graph.Graph {
	edges := slices.Collect(graph.Edges(g))
	lastFace := make([]int, g.Len()) // from 1
	_, walks := traceFaces(rotation)
	for face, walk := range walks {
		previous := walk[0]
		for _, v := range walk {
			if lastFace[v] != face+1 {
				edges = append(edges, graph.Edge{A: previous, B: v})
				lastFace[v] = face + 1
				previous = v
			}
		}
		edges = append(edges, graph.Edge{A: previous, B: walk[0]})
	}
	return graph.New(g.Len(), edges)
}

// longestPaths returns the length of the longest path to each vertex of an acyclic digraph.
func longestPaths(n int, arcs []graph.Edge) []int {
	length := make([]int, n)
	waiting := make([]int, n) // by vertex: the arcs into it that are not yet followed
	out := make([][]int, n)
	for _, arc := range arcs {
		out[arc.A] = append(out[arc.A], arc.B)
		waiting[arc.B]++
	}
	var ready []int
	for v := range n {
		if waiting[v] == 0 {
			ready = append(ready, v)
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		for _, w := range out[ready[0]] {
			length[w] = max(length[w], length[ready[0]]+1)
			waiting[w]--
			if waiting[w] == 0 {
				ready = append(ready, w)
			}
		}
	}
	return length
}
