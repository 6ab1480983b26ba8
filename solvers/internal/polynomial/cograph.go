package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// cograph fills the table L of Theorem 4: for each node of the cotree and each
// number of centers under it, the most leaves that they can cover there. It then
// traces the centers back and hands out the leaves. A node has no more centers
// than vertices, which makes the paper's O(kn²) into O(kn).
func cograph(in instance, merges []recognise.Merge) Answer {
	n, s := in.Len(), in.size-1
	if n%in.size != 0 {
		return Answer{}
	}
	districts := n / in.size
	t := cotable{s: s, vertices: slices.Repeat([]int{1}, n), covered: slices.Repeat([][]int32{{0, 0}}, n)}
	for _, m := range merges {
		vertices := t.vertices[m.Left] + t.vertices[m.Right]
		row := make([]int32, min(districts, vertices)+1)
		for left := range t.covered[m.Left] {
			if !in.meter.Spend(2 * len(t.covered[m.Right])) {
				return Answer{}
			}
			for right := range min(len(t.covered[m.Right]), len(row)-left) {
				row[left+right] = max(row[left+right], t.combine(m, left, right))
			}
		}
		t.vertices, t.covered = append(t.vertices, vertices), append(t.covered, row)
	}
	if int(t.covered[len(t.covered)-1][districts]) != districts*s {
		return Answer{}
	}
	return Answer{Stars: starsOf(n, handOut(merges, t.traceCenters(merges, districts)[:n], s))}
}

type cotable struct {
	s        int
	vertices []int
	covered  [][]int32
}

// combine is the recurrence, for a given number of centers under each child.
func (t *cotable) combine(m recognise.Merge, c1, c2 int) int32 {
	inner1, inner2 := int(t.covered[m.Left][c1]), int(t.covered[m.Right][c2])
	if !m.Join {
		return int32(inner1 + inner2)
	}
	leaves1, leaves2 := t.vertices[m.Left]-c1, t.vertices[m.Right]-c2
	across1, across2 := min(c1*t.s, leaves2), min(c2*t.s, leaves1)
	return int32(across1 + across2 + min(c1*t.s-across1, leaves1-across2, inner1) + min(c2*t.s-across2, leaves2-across1, inner2))
}

// traceCenters returns the number of centers under each node.
func (t *cotable) traceCenters(merges []recognise.Merge, districts int) []int {
	centers := make([]int, len(t.covered))
	centers[len(centers)-1] = districts
	for i, m := range slices.Backward(merges) {
		node := len(merges) + 1 + i
		total := centers[node]
		left := max(0, total-len(t.covered[m.Right])+1)
		for t.combine(m, left, total-left) != t.covered[node][total] {
			left++
		}
		centers[m.Left], centers[m.Right] = left, total-left
	}
	return centers
}

// A pool is the state of a subtree: centers with room (once for each place),
// leaves with no center, and the links made so far.
type pool struct {
	room, loose []int
	links       []graph.Edge
}

func handOut(merges []recognise.Merge, isCenter []int, s int) []graph.Edge {
	pools := make([]pool, len(isCenter), 2*len(isCenter))
	for v := range pools {
		if isCenter[v] == 1 {
			pools[v].room = slices.Repeat([]int{v}, s)
		} else {
			pools[v].loose = []int{v}
		}
	}
	for _, m := range merges {
		a, b := pools[m.Left], pools[m.Right]
		var across []graph.Edge
		if m.Join {
			across = slices.Concat(a.serve(&b), b.serve(&a), a.borrow(&b), b.borrow(&a))
		}
		pools[m.Left], pools[m.Right] = pool{}, pool{}
		pools = append(pools, pool{pooled(a.room, b.room), pooled(a.loose, b.loose), append(pooled(a.links, b.links), across...)})
	}
	return pools[len(pools)-1].links
}

// serve links p's centers to the other side's loose leaves.
func (p *pool) serve(other *pool) (links []graph.Edge) {
	for len(p.room) > 0 && len(other.loose) > 0 {
		links = append(links, graph.Edge{A: pop(&p.room), B: pop(&other.loose)})
	}
	return links
}

// borrow breaks links of the other side, each to serve a center and a leaf of p.
func (p *pool) borrow(other *pool) (links []graph.Edge) {
	for len(p.room) > 0 && len(p.loose) > 0 && len(other.links) > 0 {
		broken := pop(&other.links)
		links = append(links, graph.Edge{A: pop(&p.room), B: broken.B}, graph.Edge{A: broken.A, B: pop(&p.loose)})
	}
	return links
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

// pooled copies the shorter list, so that no item is copied more than log n times.
func pooled[T any](a, b []T) []T {
	if len(a) < len(b) {
		a, b = b, a
	}
	return append(a, b...)
}
