// Package matching finds maximum matchings by Edmonds's blossom algorithm.
package matching

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// Single is the mate of an unmatched vertex.
const Single = -1

// A Matching pairs adjacent vertices.
type Matching struct {
	Mate []int32
	// Maximum is false if the meter stopped the search.
	Maximum bool
	// Circuit is a set that no matching covers, though one covers it less any
	// single vertex. It is nil if no vertex was proved to stay single.
	Circuit []int
}

type label uint8

const (
	unreached label = iota
	outer
	inner
	spent // in a tree that failed, which no later path can use
)

type vertex struct {
	before, base, visit int32
	label               label
}

type search struct {
	g        *graph.Graph
	mate     []int32
	vertices []vertex
	queue    []int32 // the outer vertices
	reached  []int32
	visits   int32
}

// Maximum grows one alternating tree from each vertex that a greedy start
// leaves single. O(nm) at worst, and close to linear on maps.
func Maximum(meter *work.Meter, g *graph.Graph) Matching {
	s := search{g: g, mate: greedy(g), vertices: make([]vertex, g.Len())}
	m := Matching{Mate: s.mate}
	for root := range int32(g.Len()) {
		if s.mate[root] != Single {
			continue
		}
		after := unreached
		if !s.augment(meter, root) {
			if !meter.Running() {
				return m
			}
			if after = spent; m.Circuit == nil {
				for _, v := range s.queue {
					m.Circuit = append(m.Circuit, int(v))
				}
			}
		}
		for _, v := range s.reached {
			s.vertices[v].label = after
		}
	}
	m.Maximum = true
	return m
}

// greedy matches a vertex with one free neighbour whenever there is one (Karp and Sipser).
func greedy(g *graph.Graph) []int32 {
	mate, free := slices.Repeat([]int32{Single}, g.Len()), make([]int32, g.Len())
	var urgent []int
	for v := range free {
		if free[v] = int32(g.Degree(v)); free[v] == 1 {
			urgent = append(urgent, v)
		}
	}
	for next := 0; next < g.Len(); {
		v := next
		if last := len(urgent) - 1; last >= 0 {
			v, urgent = urgent[last], urgent[:last]
		} else {
			next++
		}
		if mate[v] != Single || free[v] == 0 {
			continue
		}
		best := Single
		for _, w := range g.Neighbours(v) {
			if mate[w] == Single && (best == Single || free[w] < free[best]) {
				best = w
			}
		}
		mate[v], mate[best] = int32(best), int32(v)
		for _, end := range [2]int{v, best} {
			for _, w := range g.Neighbours(end) {
				if free[w]--; free[w] == 1 && mate[w] == Single {
					urgent = append(urgent, w)
				}
			}
		}
	}
	return mate
}

func (s *search) reach(v int32, as label) {
	s.vertices[v], s.reached = vertex{base: v, label: as}, append(s.reached, v)
	if as == outer {
		s.queue = append(s.queue, v)
	}
}

func (s *search) augment(meter *work.Meter, root int32) bool {
	s.queue, s.reached, s.visits = s.queue[:0], s.reached[:0], 0
	s.reach(root, outer)
	for next := 0; next < len(s.queue); next++ {
		v := s.queue[next]
		if !meter.Spend(10 * s.g.Degree(int(v))) {
			return false
		}
		for _, neighbour := range s.g.Neighbours(int(v)) {
			switch w := int32(neighbour); s.vertices[w].label {
			case unreached:
				s.reach(w, inner)
				if s.vertices[w].before = v; s.mate[w] == Single {
					s.flip(w)
					return true
				}
				s.reach(s.mate[w], outer)
			case outer:
				if s.baseOf(v) != s.baseOf(w) {
					s.contract(v, w)
				}
			}
		}
	}
	return false
}

func (s *search) flip(end int32) {
	for end != Single {
		before := s.vertices[end].before
		next := s.mate[before]
		s.mate[end], s.mate[before], end = before, end, next
	}
}

func (s *search) baseOf(v int32) int32 {
	for s.vertices[v].base != v {
		s.vertices[v].base = s.vertices[s.vertices[v].base].base
		v = s.vertices[v].base
	}
	return v
}

// commonBase climbs from both vertices in turn, so its cost follows the blossom.
func (s *search) commonBase(a, b int32) int32 {
	for s.visits++; ; a, b = b, a {
		if a == Single {
			continue
		}
		if a = s.baseOf(a); s.vertices[a].visit == s.visits {
			return a
		}
		if s.vertices[a].visit, a = s.visits, s.mate[a]; a != Single {
			a = s.vertices[a].before
		}
	}
}

// contract merges the odd cycle closed by an edge between outer vertices.
func (s *search) contract(a, b int32) {
	base := s.commonBase(a, b)
	var merged []int32
	for _, end := range [2][2]int32{{a, b}, {b, a}} {
		for v, across := end[0], end[1]; s.baseOf(v) != base; v = s.vertices[across].before {
			s.vertices[v].before, across = across, s.mate[v]
			if merged = append(merged, v, across); s.vertices[across].label == inner {
				s.vertices[across].label, s.queue = outer, append(s.queue, across)
			}
		}
	}
	for _, v := range merged {
		s.vertices[s.baseOf(v)].base = base
	}
}
