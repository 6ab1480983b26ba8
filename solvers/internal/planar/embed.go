package planar

import "slices"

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
			a.flipped, a.ref = a.flipped != t.arcs[a.ref].flipped, none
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
	descending := make([]int32, len(t.out)) // the tree arc that the walk is under
	left, right := make([][]int, len(t.arcs)), make([][]int, len(t.arcs))
	t.walk(func(e int32) {
		switch a := t.arcs[e]; {
		case t.isTree(e):
			descending[a.from] = e
		case a.flipped:
			left[descending[a.to]] = append(left[descending[a.to]], int(a.from))
		default:
			right[descending[a.to]] = append(right[descending[a.to]], int(a.from))
		}
	}, func(int32) bool { return true })

	rotation := make([][]int, len(t.out))
	for v, out := range t.out {
		if up := t.parentArc[v]; up != none {
			rotation[v] = []int{int(t.arcs[up].from)}
		}
		for _, e := range out {
			slices.Reverse(left[e])
			slices.Reverse(right[e])
			rotation[v] = append(append(append(rotation[v], left[e]...), int(t.arcs[e].to)), right[e]...)
		}
	}
	return rotation
}
