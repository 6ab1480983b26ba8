package planar

// The second walk takes the branches at each fork from the outside in, and keeps
// a stack of pairs. The invariant: the stack holds just the return edges that
// have been seen and end below the walk, those that end lowest at the bottom.
// Within a pair, sides are fixed relative to each other; a whole pair may still
// be turned over. The test fails when some edge conflicts with both halves of one.

// An interval is a run of return edges that must lie on one side. They are
// linked by ref, from the one that ends highest to the one that ends lowest.
type interval struct{ low, high int32 }

var empty = interval{none, none}

// A pair is two intervals that must lie on opposite sides.
type pair struct{ left, right interval }

func (p pair) turned() pair { return pair{p.right, p.left} }

func (t *tester) top() *pair { return &t.conflicts[len(t.conflicts)-1] }

func (t *tester) pop() pair {
	p := *t.top()
	t.conflicts = t.conflicts[:len(t.conflicts)-1]
	return p
}

// enter starts an arc. A return edge makes a pair of its own, bound to no other yet.
func (t *tester) enter(e int32) {
	t.arcs[e].floor = int32(len(t.conflicts))
	if !t.isTree(e) {
		t.arcs[e].lowest = e
		t.conflicts = append(t.conflicts, pair{empty, interval{e, e}})
	}
}

// leave finishes an arc, and reports whether its return edges fit beside its earlier siblings'.
func (t *tester) leave(e int32) bool {
	v := t.arcs[e].from
	if t.isTree(e) {
		t.dropReturnsTo(v, e)
	}
	up := t.parentArc[v]
	switch {
	case t.arcs[e].low >= t.height[v]:
	// Nothing returns past the fork.
	case e == t.out[v][0]:
		// The outermost branch returns lowest, and has no sibling to cross yet.
		t.arcs[up].lowest = t.arcs[e].lowest
	default:
		return t.constrain(e, up)
	}
	return true
}

// conflicting reports whether some edge of i ends higher than the lowest return of e.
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
		t.arcs[i.low].ref = lower.high
		i.low = lower.low
	}
}

// constrain puts the return edges of e on one side, and those of its earlier
// siblings that would cross them on the other.
func (t *tester) constrain(e, up int32) bool {
	merged := pair{empty, empty}
	ok := t.mergeOwn(&merged, e, up) && t.mergeSiblings(&merged, e)
	if ok && merged != (pair{empty, empty}) {
		t.conflicts = append(t.conflicts, merged)
	}
	return ok
}

// mergeOwn moves the return edges of e to the right of merged.
func (t *tester) mergeOwn(merged *pair, e, up int32) bool {
	for len(t.conflicts) > int(t.arcs[e].floor) {
		p := t.pop()
		if p.left != empty {
			p = p.turned()
		}
		switch {
		case p.left != empty:
			return false // they need both sides
		case t.arcs[p.right.low].low > t.arcs[up].low:
			t.extend(&merged.right, p.right)
		default:
			// They return as low as any from this fork, and follow the first edge that did.
			t.arcs[p.right.low].ref = t.arcs[up].lowest
		}
	}
	return true
}

// mergeSiblings moves the earlier return edges that conflict with e to the left of merged.
func (t *tester) mergeSiblings(merged *pair, e int32) bool {
	for len(t.conflicts) > 0 && (t.conflicting(t.top().left, e) || t.conflicting(t.top().right, e)) {
		p := t.pop()
		if t.conflicting(p.right, e) {
			p = p.turned()
		}
		if t.conflicting(p.right, e) {
			return false // both sides are blocked
		}
		t.extend(&merged.right, p.right)
		t.extend(&merged.left, p.left)
	}
	return true
}

// lowest returns the least height at which an edge of p ends.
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
	// Whole pairs go first, and their sides become final.
	for len(t.conflicts) > 0 && t.lowest(*t.top()) == t.height[v] {
		p := t.pop()
		if p.left.low != none {
			t.arcs[p.left.low].flipped = true
		}
	}
	if len(t.conflicts) == 0 {
		return
	}
	top := t.top()
	t.trim(&top.left, top.right, v)
	t.trim(&top.right, top.left, v)
	if t.arcs[e].low < t.height[v] {
		t.arcs[e].ref = t.highest(*top) // e takes the side of its highest return edge
	}
}

// highest returns the edge of p that ends highest.
func (t *tester) highest(p pair) int32 {
	left, right := p.left.high, p.right.high
	if left != none && (right == none || t.arcs[left].low > t.arcs[right].low) {
		return left
	}
	return right
}

// trim takes the edges that end at v off the top of an interval. If that empties
// it, they are still bound to lie across from the opposite one.
func (t *tester) trim(i *interval, opposite interval, v int32) {
	for i.high != none && t.arcs[i.high].to == v {
		i.high = t.arcs[i.high].ref
	}
	if i.high == none && i.low != none {
		t.arcs[i.low].ref = opposite.low
		t.arcs[i.low].flipped = true
		i.low = none
	}
}
