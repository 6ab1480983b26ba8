package polynomial

import (
	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// seriesParallel removes vertices one at a time, and keeps for each link the
// ways to place everything that it has replaced (after Takamizawa, Nishizeki
// and Saito, 1982). Counting modulo the size leaves O(size) ways a link, so
// this takes O(size² n).
func seriesParallel(in instance, removals []recognise.Removal) Answer {
	if in.Len()%in.size != 0 {
		return Answer{}
	}
	t := wayTable{leaves: role(in.size - 1), proofs: make([]proof, 1, 8*in.Len()), seen: make([]int, 2*in.size+2)}
	links, hanging := make([]part, 0, in.EdgeCount()+in.Len()), make([][]way, in.Len())
	for e := range graph.Edges(in) {
		links = append(links, part{e.A, []way{{}, {[2]role{1, leaf}, t.link(e.A, e.B)}, {[2]role{leaf, 1}, t.link(e.B, e.A)}}})
	}
	idle := []way{{}}
	for v := range hanging {
		hanging[v] = idle
	}
	var done []way
	for _, r := range removals {
		sides := [2][]way{idle, idle}
		for i, link := range r.Links {
			if link >= 0 {
				sides[i], links[link].ways = links[link].from(r.Vertex), nil
			}
		}
		done = t.series(t.parallel(sides[0], hanging[r.Vertex]), sides[1])
		switch {
		case len(done) == 0 || !in.meter.Spend(100+len(sides[0])*(len(sides[1])+len(hanging[r.Vertex]))):
			return Answer{}
		case r.Shortcut == len(links):
			links = append(links, part{r.Ends[0], done})
		case r.Shortcut >= 0:
			links[r.Shortcut] = part{r.Ends[0], t.parallel(links[r.Shortcut].from(r.Ends[0]), done)}
		case r.Ends[0] >= 0:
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
	for i := 0; v != p.first && i < len(p.ways); i++ {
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
	seen   []int
	round  int
}

func (t *wayTable) link(center, leaf int) int32 {
	t.proofs = append(t.proofs, proof{int32(center), int32(leaf), true})
	return int32(len(t.proofs) - 1)
}

func (t *wayTable) add(a, b role) (role, bool) {
	return a + b, a == 0 || b == 0 || a > 0 && b > 0 && a+b <= t.leaves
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
			both := a.proof + b.proof
			if a.proof != 0 && b.proof != 0 {
				both, t.proofs = int32(len(t.proofs)), append(t.proofs, proof{a: a.proof, b: b.proof})
			}
			t.seen[key], ways = t.round, append(ways, way{ends, both})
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

func (t *wayTable) linksOf(root int32) (links []graph.Edge) {
	for stack := []int32{root}; len(stack) > 0; {
		if p := t.proofs[pop(&stack)]; p.isLink {
			links = append(links, graph.Edge{A: int(p.a), B: int(p.b)})
		} else if p.a != 0 {
			stack = append(stack, p.a, p.b)
		}
	}
	return links
}
