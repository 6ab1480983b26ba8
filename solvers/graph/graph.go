// Package graph holds simple undirected graphs on the vertices 0 to n-1, the
// stars in them, and a thin layer of edits over a graph.
//
// A [Graph] is built by [New] or [FromRows], and never changes. [Layer] puts
// edits on top of one, and a [View] reads either. [Components] and [Induced] cut
// out a [Piece], whose answers lift back to the whole. [StarOn] tests a district.
package graph

import (
	"iter"
	"slices"
)

// An Edge joins two vertices.
type Edge struct{ A, B int }

// A Graph is a simple undirected graph. It never changes once built.
type Graph struct {
	start    []int // the neighbours of v are adjacent[start[v]:start[v+1]]
	adjacent []int
}

// New builds the graph on n vertices with these edges. Loops, repeated edges and
// those that end outside 0 to n-1 are dropped.
func New(n int, edges []Edge) *Graph {
	n = max(n, 0)
	isAstray := func(e Edge) bool { return uint(e.A) >= uint(n) || uint(e.B) >= uint(n) }
	if slices.ContainsFunc(edges, isAstray) {
		edges = slices.DeleteFunc(slices.Clone(edges), isAstray)
	}
	// A counting sort of the edges' ends. Degrees are entered two places on, so that
	// summing them and then filling the rows leaves each start in its own place.
	start := make([]int, n+2)
	for _, e := range edges {
		start[e.A+2]++
		start[e.B+2]++
	}
	for v := range n {
		start[v+2] += start[v+1]
	}
	ends := make([]int, 2*len(edges))
	for _, e := range edges {
		ends[start[e.A+1]] = e.B
		start[e.A+1]++
		ends[start[e.B+1]] = e.A
		start[e.B+1]++
	}
	// Tidied rows never outgrow the raw ones, so they are packed in place.
	return build(n, ends[:0], func(v int, row []int) []int {
		return append(row, ends[start[v]:start[v+1]]...)
	})
}

// FromRows builds a graph of about the given number of edges from a function
// that appends the neighbours of v to row. Every edge must be given from both ends.
func FromRows(n, edges int, appendRow func(v int, row []int) []int) *Graph {
	return build(max(n, 0), make([]int, 0, 2*max(edges, 0)), appendRow)
}

// build gathers the rows into adjacent, sorting each and dropping loops and repeats.
func build(n int, adjacent []int, appendRow func(v int, row []int) []int) *Graph {
	start := make([]int, n+1)
	for v := range n {
		adjacent = appendRow(v, adjacent)
		row := adjacent[start[v]:]
		slices.Sort(row)
		end := start[v]
		previous := -1
		for _, w := range row {
			if w != v && w != previous {
				adjacent[end] = w
				end++
			}
			previous = w
		}
		adjacent = adjacent[:end]
		start[v+1] = end
	}
	return &Graph{start, adjacent}
}

// Len returns the number of vertices.
func (g *Graph) Len() int { return len(g.start) - 1 }

// EdgeCount returns the number of edges.
func (g *Graph) EdgeCount() int { return len(g.adjacent) / 2 }

// Has reports whether v is a vertex.
func (g *Graph) Has(v int) bool { return 0 <= v && v < g.Len() }

// Neighbours returns the neighbours of v in rising order. Do not change them.
// A number that is no vertex has none.
func (g *Graph) Neighbours(v int) []int {
	if !g.Has(v) {
		return nil
	}
	return g.adjacent[g.start[v]:g.start[v+1]:g.start[v+1]]
}

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return len(g.Neighbours(v)) }

// Adjacent reports whether an edge joins a and b.
func (g *Graph) Adjacent(a, b int) bool { return Adjacent(g, a, b) }

// A View is a graph to read, in which some numbers may stand for no vertex.
// [Graph] and [Layered] are views.
type View interface {
	// Len is one more than the highest number in use.
	Len() int
	// Has reports whether v is a vertex.
	Has(v int) bool
	// Neighbours lists the neighbours of a vertex in rising order.
	Neighbours(v int) []int
}

// Adjacent reports whether an edge of g joins the vertices a and b.
func Adjacent(g View, a, b int) bool {
	_, found := slices.BinarySearch(g.Neighbours(a), b)
	return found
}

// Vertices yields the vertices of g in rising order.
func Vertices(g View) iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := range g.Len() {
			if g.Has(v) && !yield(v) {
				return
			}
		}
	}
}

// Edges yields each edge of g once, with A below B.
func Edges(g View) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for a := range Vertices(g) {
			for _, b := range g.Neighbours(a) {
				if a < b && !yield(Edge{a, b}) {
					return
				}
			}
		}
	}
}
