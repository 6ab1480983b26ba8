// Package planar tests planarity and finds an embedding, by the left-right
// criterion of de Fraysseix and Rosenstiehl as Brandes (2009) sets it out.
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
	nesting   int32
	lowest    int32 // a return edge that reaches low
	ref       int32 // its side is relative to this arc's
	flipped   bool
	floor     int32 // the height of the conflict stack before it was entered
}

type tester struct {
	arcs      []arc
	out       [][]int32
	height    []int32
	parentArc []int32
	conflicts []pair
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
	if n > 2 && g.EdgeCount() > 3*n-6 {
		return nil, false
	}
	t := &tester{
		arcs: make([]arc, 0, g.EdgeCount()), out: make([][]int32, n),
		height: slices.Repeat([]int32{none}, n), parentArc: slices.Repeat([]int32{none}, n),
	}
	t.orient(g)
	t.sortByNesting()
	return t, t.walk(t.enter, t.leave)
}

func (t *tester) orient(g *graph.Graph) {
	tried := make([]int, g.Len())
	t.height[0] = 0
	for v := int32(0); ; {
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
		if tried[v]++; t.height[w] > t.height[v] || up != none && t.arcs[up].from == w {
			continue
		}
		e := int32(len(t.arcs))
		t.arcs = append(t.arcs, arc{from: v, to: w, low: t.height[v], low2: t.height[v], ref: none})
		t.out[v] = append(t.out[v], e)
		if t.height[w] == none {
			t.parentArc[w], t.height[w], v = e, t.height[v]+1, w
		} else {
			t.arcs[e].low = t.height[w]
			t.passUp(e)
		}
	}
}

// passUp folds a finished arc's low points into the tree arc above it.
func (t *tester) passUp(e int32) {
	a := &t.arcs[e]
	if a.nesting = 2 * a.low; a.low2 < t.height[a.from] {
		a.nesting++
	}
	if t.parentArc[a.from] == none {
		return
	}
	switch up := &t.arcs[t.parentArc[a.from]]; {
	case a.low < up.low:
		up.low, up.low2 = a.low, min(up.low, a.low2)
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
	for v := int32(0); ; {
		e := t.parentArc[v]
		if taken[v] < len(t.out[v]) {
			e = t.out[v][taken[v]]
			taken[v]++
			if enter(e); t.isTree(e) {
				v = t.arcs[e].to
				continue
			}
		}
		if e == none {
			return true
		}
		if v = t.arcs[e].from; !leave(e) {
			return false
		}
	}
}
