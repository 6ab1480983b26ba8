// Package planar tests planarity and finds an embedding, by the left-right
// criterion of de Fraysseix and Rosenstiehl as Brandes (2009) sets it out.
//
// A depth-first search turns the graph into a tree, and return edges that lead
// back to an ancestor. Heights grow away from the root, which is lowest. In a
// drawing, each return edge passes to the left of the tree or to the right. Where
// the tree forks, two return edges from different branches would cross on one
// side if each ends higher than the other branch's lowest return. The graph is
// planar exactly when sides can be chosen that avoid all such crossings.
//
// There are three walks. The first directs the edges and finds how low each
// branch returns (this file). The second gathers which edges must share a side
// and which must not (constrain.go). The third reads off a drawing (embed.go).
// None recurses, since a map's tree may be as deep as the map is large.
package planar

import (
	"cmp"
	"slices"

	"districts/solvers/graph"
)

const none = -1

// An arc is an edge, directed by a depth-first search: down a tree edge, or back up.
type arc struct {
	from, to  int32
	low, low2 int32 // the two lowest heights that its return edges reach
	nesting   int32 // of the arcs out of a vertex, those with less are drawn further outside
	lowest    int32 // a return edge that reaches low
	ref       int32 // its side is relative to this arc's
	flipped   bool  // it is on the other side from ref; with no ref, on the left
	floor     int32 // the height of the conflict stack before it was entered
}

type tester struct {
	arcs      []arc
	out       [][]int32 // by vertex: the arcs that leave it
	height    []int32   // by vertex: its distance from the root, in the tree
	parentArc []int32   // by vertex
	conflicts []pair    // a stack
}

// Embed returns each vertex's neighbours in the order that they lie around it
// in some drawing with no crossing, or false if there is none. The graph must
// be connected.
func Embed(g *graph.Graph) (rotation [][]int, ok bool) {
	t, ok := test(g)
	if !ok {
		return nil, false
	}
	return t.embed(), true
}

// Is reports whether a connected graph is planar.
func Is(g *graph.Graph) bool {
	_, ok := test(g)
	return ok
}

func test(g *graph.Graph) (*tester, bool) {
	n := g.Len()
	if n > 2 && g.EdgeCount() > 3*n-6 { // more than Euler's formula allows
		return nil, false
	}
	t := &tester{
		arcs:      make([]arc, 0, g.EdgeCount()),
		out:       make([][]int32, n),
		height:    slices.Repeat([]int32{none}, n),
		parentArc: slices.Repeat([]int32{none}, n),
	}
	t.orient(g)
	t.sortByNesting()
	return t, t.walk(t.enter, t.leave)
}

// orient makes an arc of each edge, by a depth-first search from vertex 0.
func (t *tester) orient(g *graph.Graph) {
	tried := make([]int, g.Len()) // by vertex: its neighbours looked at so far
	v := int32(0)
	t.height[v] = 0
	for {
		up := t.parentArc[v]
		if tried[v] == g.Degree(int(v)) {
			if up == none {
				return
			}
			t.passUp(up)
			v = t.arcs[up].from
			continue
		}
		w := int32(g.Neighbours(int(v))[tried[v]])
		tried[v]++
		isDescendant := t.height[w] > t.height[v]
		isParent := up != none && t.arcs[up].from == w
		if isDescendant || isParent {
			continue // the edge is an arc already
		}
		e := int32(len(t.arcs))
		t.arcs = append(t.arcs, arc{from: v, to: w, low: t.height[v], low2: t.height[v], ref: none})
		t.out[v] = append(t.out[v], e)
		if t.height[w] != none { // a return edge
			t.arcs[e].low = t.height[w]
			t.passUp(e)
			continue
		}
		t.parentArc[w] = e
		t.height[w] = t.height[v] + 1
		v = w
	}
}

// passUp folds a finished arc's low points into the tree arc above it.
func (t *tester) passUp(e int32) {
	a := &t.arcs[e]
	a.nesting = 2 * a.low
	if a.low2 < t.height[a.from] {
		a.nesting++ // of arcs that return equally low, one with a second return goes inside
	}
	if t.parentArc[a.from] == none {
		return
	}
	up := &t.arcs[t.parentArc[a.from]]
	switch {
	case a.low < up.low:
		up.low2 = min(up.low, a.low2)
		up.low = a.low
	case a.low > up.low:
		up.low2 = min(up.low2, a.low)
	default:
		up.low2 = min(up.low2, a.low2)
	}
}

func (t *tester) sortByNesting() {
	for _, out := range t.out {
		slices.SortStableFunc(out, func(a, b int32) int { return cmp.Compare(t.arcs[a].nesting, t.arcs[b].nesting) })
	}
}

func (t *tester) isTree(e int32) bool { return t.parentArc[t.arcs[e].to] == e }

// walk visits the arcs depth first, until leave returns false.
func (t *tester) walk(enter func(e int32), leave func(e int32) bool) bool {
	taken := make([]int, len(t.out))
	v := int32(0)
	for {
		e := t.parentArc[v]
		if taken[v] < len(t.out[v]) {
			e = t.out[v][taken[v]]
			taken[v]++
			enter(e)
			if t.isTree(e) {
				v = t.arcs[e].to
				continue
			}
		}
		if e == none {
			return true
		}
		v = t.arcs[e].from
		ok := leave(e)
		if !ok {
			return false
		}
	}
}
