package recombine

import (
	"math/rand/v2"
	"slices"
)

// A link joins two places in a region's list of units.
type link struct{ a, b int32 }

// A tree is a random spanning tree of a connected region, by Kruskal's method
// on shuffled borders. That is faster than a uniform tree, and serves as well.
// It numbers units by their place in the region.
type tree struct {
	place           []int32 // by unit of the component
	borders         []link
	ties            []link // borders on paths between units that must stay together
	clear           []link // borders that touch no such path
	together, apart []link

	nodes []node
	order []int32 // each node before its parent, and the root last
}

type node struct {
	set, degree int32
	// parent is the exclusive or of the neighbours while the tree is drawn. Taking
	// leaves off one by one leaves just the parent, with no lists of neighbours.
	parent int32
	rank   int32 // in the order
	below  tally // the node and all under it
	parted int   // pairs broken, less pairs mended, by a cut above the node
}

// loadTree prepares to draw trees of a region.
func (l *component) loadTree(region []int) {
	t := &l.tree
	if t.place == nil {
		t.place = make([]int32, l.Len())
	}
	l.inside.reset(region)
	for at, unit := range region {
		t.place[unit] = int32(at)
	}
	t.borders = t.borders[:0]
	t.ties = t.ties[:0]
	t.together = t.together[:0]
	t.apart = t.apart[:0]
	for _, unit := range region {
		together, apart := l.partners(unit)
		t.borders = l.appendLinks(t.borders, unit, l.Neighbours(unit))
		t.together = l.appendLinks(t.together, unit, together)
		t.apart = l.appendLinks(t.apart, unit, apart)
	}
	if len(t.together) > 0 {
		l.loadTies(region)
	}
	l.visit(len(region))
}

// loadTies finds a path for each pair that must stay together, clear of other named units if it can be.
func (l *component) loadTies(region []int) {
	t := &l.tree
	l.seen.reset(nil)
	for _, pair := range t.together {
		from, to := region[pair.a], region[pair.b]
		isClear := func(unit int) bool {
			return unit == from || l.inside.has(unit) && !l.named[unit] && !l.seen.has(unit)
		}
		path := l.path(from, to, isClear)
		if path == nil {
			path = l.path(from, to, l.inside.has)
		}
		for i, unit := range path {
			l.seen.add(unit)
			if i > 0 {
				t.ties = append(t.ties, link{t.place[path[i-1]], t.place[unit]})
			}
		}
	}
	touchesPath := func(border link) bool { return l.seen.has(region[border.a]) || l.seen.has(region[border.b]) }
	t.clear = slices.DeleteFunc(append(t.clear[:0], t.borders...), touchesPath)
}

// appendLinks links a unit to those of the others that are inside, and later than it.
func (l *component) appendLinks(links []link, unit int, others []int) []link {
	for _, other := range others {
		if other > unit && l.inside.has(other) {
			links = append(links, link{l.tree.place[unit], l.tree.place[other]})
		}
	}
	return links
}

// untiedOdds leaves the ties out of one tree in so many, since the shortest path may be the wrong one.
const untiedOdds = 4

// drawTree draws a tree of the loaded region, and sums what lies under each node.
func (l *component) drawTree(region []int) {
	t := &l.tree
	t.nodes = slices.Grow(t.nodes[:0], len(region))[:len(region)]
	for at, unit := range region {
		t.nodes[at] = node{set: int32(at), below: l.tallies[unit]}
	}
	if len(t.ties) > 0 && !l.oneIn(untiedOdds) {
		t.join(l.random, t.ties)
		if l.oneIn(2) { // the ground beside a long path then hangs from it whole, and not in scraps
			t.join(l.random, t.clear)
		}
	}
	t.join(l.random, t.borders)
	t.hang()
	l.visit(2*len(region) + len(t.borders)/2)
}

// join adds the links in random order, but for those that would close a cycle.
func (t *tree) join(random *rand.Rand, links []link) {
	shuffle(random, links)
	for _, link := range links {
		a, b := t.find(link.a), t.find(link.b)
		if a == b {
			continue
		}
		t.nodes[max(a, b)].set = min(a, b)
		t.nodes[link.a].degree++
		t.nodes[link.a].parent ^= link.b
		t.nodes[link.b].degree++
		t.nodes[link.b].parent ^= link.a
	}
}

func (t *tree) find(at int32) int32 {
	for t.nodes[at].set != at {
		t.nodes[at].set = t.nodes[t.nodes[at].set].set
		at = t.nodes[at].set
	}
	return at
}

// hang roots the tree at node 0, by taking off the other leaves until none is left.
func (t *tree) hang() {
	t.order = t.order[:0]
	for first := range int32(len(t.nodes)) {
		for at := first; at != 0 && t.nodes[at].degree == 1; at = t.nodes[at].parent {
			leaf := &t.nodes[at]
			leaf.degree = 0
			leaf.rank = int32(len(t.order))
			t.order = append(t.order, at)
			parent := &t.nodes[leaf.parent]
			parent.degree--
			parent.parent ^= at
			parent.below = parent.below.plus(leaf.below)
		}
	}
	t.nodes[0].rank = int32(len(t.order))
	t.order = append(t.order, 0)
}

// markParted adds a change to every cut that would part each pair, and returns how many it marked.
func (t *tree) markParted(pairs []link, change int) (marked int) {
	for _, pair := range pairs {
		for a, b := pair.a, pair.b; a != b; a = t.nodes[a].parent {
			if t.nodes[a].rank > t.nodes[b].rank {
				a, b = b, a
			}
			t.nodes[a].parted += change
			marked++
		}
	}
	return marked
}

// markBelow says, for each node, whether it is the top one or under it.
func (t *tree) markBelow(top int32, below []bool) {
	clear(below)
	below[top] = true
	for _, at := range slices.Backward(t.order[:t.nodes[top].rank]) {
		below[at] = below[t.nodes[at].parent]
	}
}
