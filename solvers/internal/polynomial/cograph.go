package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// A cograph is built from single vertices by merging two parts at a time, with
// either no edges between them or all. So it does not matter which vertices of a
// part are centers, only how many: across a join, any center can take any leaf.
// Each entry of the table is the best over all ways to share out that number.

// stepsPerEntry is charged to the meter for each pair of entries combined.
const stepsPerEntry = 2

// cograph fills the table L of Theorem 4: for each node of the cotree and each
// number of centers under it, the most leaves that they can cover there. It then
// traces the centers back and hands out the leaves. A node has no more centers
// than vertices, which makes the paper's O(kn²) into O(kn).
func cograph(in instance, merges []recognise.Merge) Answer {
	n := in.Len()
	if n%in.size != 0 {
		return Answer{}
	}
	districts := n / in.size
	t := cotable{
		leaves:   in.size - 1,
		vertices: slices.Repeat([]int{1}, n),
		covered:  slices.Repeat([][]int32{{0, 0}}, n),
	}
	for _, m := range merges {
		vertices := t.vertices[m.Left] + t.vertices[m.Right]
		row := make([]int32, min(districts, vertices)+1)
		for left := range t.covered[m.Left] {
			if !in.meter.Spend(stepsPerEntry * len(t.covered[m.Right])) {
				return Answer{}
			}
			for right := range min(len(t.covered[m.Right]), len(row)-left) {
				row[left+right] = max(row[left+right], t.combine(m, left, right))
			}
		}
		t.vertices = append(t.vertices, vertices)
		t.covered = append(t.covered, row)
	}
	root := t.covered[len(t.covered)-1]
	if int(root[districts]) != districts*t.leaves {
		return Answer{}
	}
	isCenter := t.traceCenters(merges, districts)[:n]
	return Answer{Stars: starsOf(n, handOut(merges, isCenter, t.leaves))}
}

type cotable struct {
	leaves   int       // of a star
	vertices []int     // by node
	covered  [][]int32 // by node, then by the number of centers
}

// combine is the recurrence, for a given number of centers under each child.
func (t *cotable) combine(m recognise.Merge, centers1, centers2 int) int32 {
	inner1, inner2 := int(t.covered[m.Left][centers1]), int(t.covered[m.Right][centers2])
	if !m.Join {
		return int32(inner1 + inner2)
	}
	room1, room2 := centers1*t.leaves, centers2*t.leaves
	others1, others2 := t.vertices[m.Left]-centers1, t.vertices[m.Right]-centers2
	// Centers take leaves across the join first, and then what they can on their own side.
	across1, across2 := min(room1, others2), min(room2, others1)
	within1 := min(room1-across1, others1-across2, inner1)
	within2 := min(room2-across2, others2-across1, inner2)
	return int32(across1 + across2 + within1 + within2)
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
		centers[m.Left] = left
		centers[m.Right] = total - left
	}
	return centers
}

// A pool is the state of a subtree: centers with room (once for each place),
// leaves with no center, and the links made so far.
type pool struct {
	room, loose []int
	links       []graph.Edge
}

// handOut links the centers to their leaves, from the bottom of the cotree up.
func handOut(merges []recognise.Merge, isCenter []int, leaves int) []graph.Edge {
	pools := make([]pool, len(isCenter), 2*len(isCenter))
	for v := range pools {
		if isCenter[v] == 1 {
			pools[v].room = slices.Repeat([]int{v}, leaves)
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
		pools = append(pools, pool{
			room:  pooled(a.room, b.room),
			loose: pooled(a.loose, b.loose),
			links: append(pooled(a.links, b.links), across...),
		})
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
		links = append(links, graph.Edge{A: pop(&p.room), B: broken.B})
		links = append(links, graph.Edge{A: broken.A, B: pop(&p.loose)})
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
