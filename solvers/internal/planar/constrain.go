package planar

// An interval is a run of return edges that must lie on one side.
type interval struct{ low, high int32 }

var empty = interval{none, none}

// A pair is two intervals that must lie on opposite sides.
type pair struct{ left, right interval }

func (t *tester) pop() pair {
	p := t.conflicts[len(t.conflicts)-1]
	t.conflicts = t.conflicts[:len(t.conflicts)-1]
	return p
}

func (t *tester) enter(e int32) {
	t.arcs[e].floor = int32(len(t.conflicts))
	if !t.isTree(e) {
		t.arcs[e].lowest, t.conflicts = e, append(t.conflicts, pair{empty, interval{e, e}})
	}
}

func (t *tester) leave(e int32) bool {
	v := t.arcs[e].from
	if t.isTree(e) {
		t.dropReturnsTo(v, e)
	}
	switch up := t.parentArc[v]; {
	case t.arcs[e].low >= t.height[v]:
	case e == t.out[v][0]:
		t.arcs[up].lowest = t.arcs[e].lowest
	default:
		return t.constrain(e, up)
	}
	return true
}

func (t *tester) conflicting(i interval, e int32) bool {
	return i.high != none && t.arcs[i.high].low > t.arcs[e].low
}

// extend hangs a lower interval under another.
func (t *tester) extend(i *interval, lower interval) {
	switch {
	case lower.high == none:
	case i.high == none:
		*i = lower
	default:
		t.arcs[i.low].ref, i.low = lower.high, lower.low
	}
}

// constrain puts the return edges of e on one side, and those of its earlier
// siblings that would cross them on the other.
func (t *tester) constrain(e, up int32) bool {
	merged := pair{empty, empty}
	for len(t.conflicts) > int(t.arcs[e].floor) {
		q := t.pop()
		if q.left != empty {
			q.left, q.right = q.right, q.left
		}
		switch {
		case q.left != empty:
			return false
		case t.arcs[q.right.low].low > t.arcs[up].low:
			t.extend(&merged.right, q.right)
		default:
			t.arcs[q.right.low].ref = t.arcs[up].lowest
		}
	}
	for len(t.conflicts) > 0 {
		if top := t.conflicts[len(t.conflicts)-1]; !t.conflicting(top.left, e) && !t.conflicting(top.right, e) {
			break
		}
		q := t.pop()
		if t.conflicting(q.right, e) {
			q.left, q.right = q.right, q.left
		}
		if t.conflicting(q.right, e) {
			return false
		}
		t.extend(&merged.right, q.right)
		t.extend(&merged.left, q.left)
	}
	if merged != (pair{empty, empty}) {
		t.conflicts = append(t.conflicts, merged)
	}
	return true
}

func (t *tester) lowest(p pair) int32 {
	switch {
	case p.left == empty:
		return t.arcs[p.right.low].low
	case p.right == empty:
		return t.arcs[p.left.low].low
	}
	return min(t.arcs[p.left.low].low, t.arcs[p.right.low].low)
}

// dropReturnsTo forgets the return edges that end at v, on coming back up its tree arc e.
func (t *tester) dropReturnsTo(v, e int32) {
	for len(t.conflicts) > 0 && t.lowest(t.conflicts[len(t.conflicts)-1]) == t.height[v] {
		if p := t.pop(); p.left.low != none {
			t.arcs[p.left.low].flipped = true
		}
	}
	if len(t.conflicts) == 0 {
		return
	}
	top := &t.conflicts[len(t.conflicts)-1]
	t.trim(&top.left, top.right, v)
	t.trim(&top.right, top.left, v)
	if t.arcs[e].low < t.height[v] { // e takes the side of its highest return edge
		left, right := top.left.high, top.right.high
		if t.arcs[e].ref = right; left != none && (right == none || t.arcs[left].low > t.arcs[right].low) {
			t.arcs[e].ref = left
		}
	}
}

func (t *tester) trim(i *interval, opposite interval, v int32) {
	for i.high != none && t.arcs[i.high].to == v {
		i.high = t.arcs[i.high].ref
	}
	if i.high == none && i.low != none {
		t.arcs[i.low].ref, t.arcs[i.low].flipped, i.low = opposite.low, true, none
	}
}
