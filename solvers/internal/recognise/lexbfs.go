package recognise

import (
	"slices"

	"districts/solvers/graph"
)

// The unvisited vertices stand in a list, in classes of those that border the same
// visited ones. The first is visited next, as the pivot, and in each class its
// neighbours move ahead of the rest. So vertices with the earliest visited
// neighbours always come first.

// lexBFS is lexicographic breadth-first search by partition refinement. Ties go
// to the vertex that came last in the previous order, if there is one (LexBFS+).
func lexBFS(g *graph.Graph, previous []int) []int {
	n := g.Len()
	if previous == nil {
		previous, _ = BreadthFirst(g, 0, n)
	}
	// Vertices are renamed by preference, so that sorted rows keep every class in that order.
	vertex := slices.Clone(previous)
	slices.Reverse(vertex)
	start, rows := renamedRows(g, vertex)

	r := newRefinement(n)
	order := make([]int, 0, n)
	for range n {
		pivot := r.pop()
		order = append(order, vertex[pivot])
		for _, w := range rows[start[pivot]:start[pivot+1]] {
			r.advance(w, pivot)
		}
	}
	return order
}

// renamedRows calls each vertex by its place in an order. The neighbours of a are
// then rows[start[a]:start[a+1]], rising.
func renamedRows(g *graph.Graph, order []int) (start, rows []int32) {
	name := positions(order)
	start = make([]int32, g.Len()+2)
	rows = make([]int32, 2*g.EdgeCount())
	// Each start is entered one place on, and filling its row moves it to the next row's.
	for a, v := range order {
		start[a+2] = start[a+1] + int32(g.Degree(v))
	}
	for a, v := range order {
		for _, w := range g.Neighbours(v) {
			rows[start[name[w]+1]] = int32(a)
			start[name[w]+1]++
		}
	}
	return start, rows
}

// sweeps repeats lexBFS, each time from the order before.
func sweeps(g *graph.Graph, count int) (order []int) {
	for range count {
		order = lexBFS(g, order)
	}
	return order
}

// A refinement is a linked list of the unvisited vertices, in runs called classes.
type refinement struct {
	nodes   []node // the last is the list's head
	classes []class
	spare   []int32 // empty classes, to use again
}

type node struct{ before, after, class int32 }

type class struct {
	first        int32
	pivot, split int32 // the class that this pivot moved its neighbours to
}

func newRefinement(n int) *refinement {
	r := &refinement{nodes: make([]node, n+1), classes: []class{{pivot: none}}}
	for v := range r.nodes {
		r.nodes[v] = node{before: int32((v + n) % (n + 1)), after: int32((v + 1) % (n + 1))}
	}
	r.nodes[n].class = none
	return r
}

func (r *refinement) unlink(v int32) {
	at := r.nodes[v]
	r.nodes[at.before].after = at.after
	r.nodes[at.after].before = at.before
	if c := &r.classes[at.class]; c.first == v {
		c.first = at.after
		if r.nodes[at.after].class != at.class {
			r.spare = append(r.spare, at.class)
		}
	}
}

func (r *refinement) pop() int32 {
	v := r.nodes[len(r.nodes)-1].after
	r.unlink(v)
	r.nodes[v].class = none
	return v
}

func (r *refinement) newClass(first int32) int32 {
	number := int32(len(r.classes))
	if last := len(r.spare) - 1; last >= 0 {
		number = r.spare[last]
		r.spare = r.spare[:last]
	} else {
		r.classes = append(r.classes, class{})
	}
	r.classes[number] = class{first: first, pivot: none}
	return number
}

// advance moves a neighbour of the pivot into a class just before its own.
func (r *refinement) advance(v, pivot int32) {
	old := r.nodes[v].class
	if old == none {
		return
	}
	if r.classes[old].pivot != pivot {
		split := r.newClass(v)
		r.classes[old].pivot = pivot
		r.classes[old].split = split
	}
	r.unlink(v)
	after := r.classes[old].first
	before := r.nodes[after].before
	r.nodes[v] = node{before, after, r.classes[old].split}
	r.nodes[before].after = v
	r.nodes[after].before = v
}
