package planar

import "slices"

// Once every arc has a side, the order around a vertex follows: the arcs on the
// left from the outside in, then those on the right from the inside out. Negating
// the nesting of those on the left makes that one sort.

// settleSides turns sides that are relative to other arcs into absolute ones.
func (t *tester) settleSides() {
	var chain []int32
	for e := range t.arcs {
		chain = chain[:0]
		for at := int32(e); t.arcs[at].ref != none; at = t.arcs[at].ref {
			chain = append(chain, at)
		}
		for _, at := range slices.Backward(chain) {
			a := &t.arcs[at]
			a.flipped = a.flipped != t.arcs[a.ref].flipped
			a.ref = none
		}
		if t.arcs[e].flipped {
			t.arcs[e].nesting *= -1
		}
	}
}

// embed lists, around each vertex, its parent and then its outgoing arcs from
// left to right, each tree arc between the return edges that come back beside it.
func (t *tester) embed() [][]int {
	t.settleSides()
	t.sortByNesting()
	descending := make([]int32, len(t.out)) // by vertex: the tree arc that the walk is under
	left := make([][]int, len(t.arcs))      // by tree arc: the vertices that return beside it
	right := make([][]int, len(t.arcs))
	enter := func(e int32) {
		a := t.arcs[e]
		beside := descending[a.to]
		switch {
		case t.isTree(e):
			descending[a.from] = e
		case a.flipped:
			left[beside] = append(left[beside], int(a.from))
		default:
			right[beside] = append(right[beside], int(a.from))
		}
	}
	t.walk(enter, func(int32) bool { return true })

	rotation := make([][]int, len(t.out))
	for v, out := range t.out {
		if up := t.parentArc[v]; up != none {
			rotation[v] = []int{int(t.arcs[up].from)}
		}
		for _, e := range out {
			slices.Reverse(left[e])
			slices.Reverse(right[e])
			rotation[v] = append(rotation[v], left[e]...)
			rotation[v] = append(rotation[v], int(t.arcs[e].to))
			rotation[v] = append(rotation[v], right[e]...)
		}
	}
	return rotation
}
