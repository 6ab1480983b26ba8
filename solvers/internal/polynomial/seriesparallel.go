package polynomial

import (
	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// A link stands for a part of the graph that touches the rest only at the link's
// two ends. However the part's inner vertices are placed, the rest sees only what
// that asks of each end: nothing, to be a leaf, or to be the center of so many
// leaves. So one way to place them is kept for each pair of such roles.

const (
	// stepsPerRemoval is charged to the meter, beside a step for each pair of ways.
	stepsPerRemoval = 100
	// proofsPerVertex is the room made at the start. More saves growing, and costs memory.
	proofsPerVertex = 8
)

// seriesParallel removes vertices one at a time, and keeps for each link the
// ways to place everything that it has replaced (after Takamizawa, Nishizeki
// and Saito, 1982). Counting modulo the size leaves O(size) ways a link, so
// this takes O(size² n).
func seriesParallel(in instance, removals []recognise.Removal) Answer {
	if in.Len()%in.size != 0 {
		return Answer{}
	}
	t := wayTable{
		leaves: role(in.size - 1),
		proofs: make([]proof, 1, proofsPerVertex*in.Len()),
		seen:   make([]int, 2*in.size+2),
	}
	links := make([]part, 0, in.EdgeCount()+in.Len())
	for e := range graph.Edges(in) {
		links = append(links, t.edge(e))
	}
	hanging := make([][]way, in.Len()) // by vertex: the ways of what touches the rest only there
	idle := []way{{}}
	for v := range hanging {
		hanging[v] = idle
	}
	var done []way
	for _, r := range removals {
		sides := [2][]way{idle, idle}
		for i, link := range r.Links {
			if link >= 0 {
				sides[i] = links[link].from(r.Vertex)
				links[link].ways = nil
			}
		}
		done = t.series(t.parallel(sides[0], hanging[r.Vertex]), sides[1])
		tried := len(sides[0]) * (len(sides[1]) + len(hanging[r.Vertex]))
		if len(done) == 0 || !in.meter.Spend(stepsPerRemoval+tried) {
			return Answer{}
		}
		switch {
		case r.Shortcut == len(links): // a new link
			links = append(links, part{r.Ends[0], done})
		case r.Shortcut >= 0: // beside a link that was there
			links[r.Shortcut] = part{r.Ends[0], t.parallel(links[r.Shortcut].from(r.Ends[0]), done)}
		case r.Ends[0] >= 0: // the vertex had one neighbour
			hanging[r.Ends[0]] = t.parallel(hanging[r.Ends[0]], done)
		}
	}
	return Answer{Stars: starsOf(in.Len(), t.linksOf(done[0].proof))}
}

// A role is what a part of the graph makes of one of its ends: nothing, a leaf,
// or the center of that many leaves.
type role int32

const leaf role = -1

// A way places all the inner vertices of a part.
type way struct {
	ends  [2]role
	proof int32
}

// A part is the ways of a link, with first as the first of its ends.
type part struct {
	first int
	ways  []way
}

// from turns the part, in place, so that v is its first end.
func (p part) from(v int) []way {
	if v == p.first {
		return p.ways
	}
	for i := range p.ways {
		ends := &p.ways[i].ends
		ends[0], ends[1] = ends[1], ends[0]
	}
	return p.ways
}

// A proof is a link from center a to leaf b, or two earlier proofs. Proof 0 is empty.
type proof struct {
	a, b   int32
	isLink bool
}

type wayTable struct {
	leaves role
	proofs []proof
	seen   []int // by pair of roles: the last round that made it
	round  int   // of combine
}

// edge returns the ways of a bare edge: unused, or with either end the leaf of the other.
func (t *wayTable) edge(e graph.Edge) part {
	return part{first: e.A, ways: []way{
		{},
		{ends: [2]role{1, leaf}, proof: t.link(e.A, e.B)},
		{ends: [2]role{leaf, 1}, proof: t.link(e.B, e.A)},
	}}
}

func (t *wayTable) link(center, leaf int) int32 {
	t.proofs = append(t.proofs, proof{int32(center), int32(leaf), true})
	return int32(len(t.proofs) - 1)
}

// both returns a proof made of two others.
func (t *wayTable) both(a, b int32) int32 {
	if a == 0 || b == 0 {
		return a + b
	}
	t.proofs = append(t.proofs, proof{a: a, b: b})
	return int32(len(t.proofs) - 1)
}

// add returns the role of a vertex that has two, and whether it can have both.
func (t *wayTable) add(a, b role) (sum role, fits bool) {
	if a == 0 || b == 0 {
		return a + b, true
	}
	return a + b, a != leaf && b != leaf && a+b <= t.leaves
}

// combine keeps one way for each pair of roles. The first role fixes the
// second modulo the size, which leaves only a leaf and a full center alike.
func (t *wayTable) combine(first, second []way, roles func(a, b [2]role) ([2]role, bool)) (ways []way) {
	t.round++
	for _, a := range first {
		for _, b := range second {
			ends, ok := roles(a.ends, b.ends)
			if !ok {
				continue
			}
			key := 2 * (ends[0] + 1)
			if ends[1] == leaf {
				key++
			}
			if t.seen[key] == t.round {
				continue
			}
			t.seen[key] = t.round
			ways = append(ways, way{ends, t.both(a.proof, b.proof)})
		}
	}
	return ways
}

// parallel joins parts with the same ends.
func (t *wayTable) parallel(first, second []way) []way {
	return t.combine(first, second, func(a, b [2]role) ([2]role, bool) {
		near, nearFits := t.add(a[0], b[0])
		far, farFits := t.add(a[1], b[1])
		return [2]role{near, far}, nearFits && farFits
	})
}

// series joins parts at their first ends, which must then be placed.
func (t *wayTable) series(first, second []way) []way {
	return t.combine(first, second, func(a, b [2]role) ([2]role, bool) {
		middle, fits := t.add(a[0], b[0])
		return [2]role{a[1], b[1]}, fits && (middle == leaf || middle == t.leaves)
	})
}

// linksOf lists the links in a proof.
func (t *wayTable) linksOf(root int32) (links []graph.Edge) {
	for stack := []int32{root}; len(stack) > 0; {
		p := t.proofs[pop(&stack)]
		if p.isLink {
			links = append(links, graph.Edge{A: int(p.a), B: int(p.b)})
		} else if p.a != 0 {
			stack = append(stack, p.a, p.b)
		}
	}
	return links
}
