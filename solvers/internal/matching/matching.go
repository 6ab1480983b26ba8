// Package matching finds maximum matchings by Edmonds's blossom algorithm.
//
// A path alternates if every second edge is matched. One that joins two single
// vertices can be flipped to gain a pair, and a matching with no such path is
// maximum (Berge). To find one, grow a tree of alternating paths from a single
// vertex. A vertex is outer if such a path of even length reaches it, so that
// the path can go on by any edge; its mate is inner.
//
// An edge between two outer vertices closes an odd cycle, a blossom. Going round
// it one way or the other reaches each of its vertices by an even path, so they
// all become outer, and count from then on as one vertex, the blossom's base.
//
// The invariant: from any outer vertex, stepping to its mate, then to the vertex
// before that, and so on, is an alternating path to the root.
package matching

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// Single is the mate of an unmatched vertex.
const Single = -1

// stepsPerEdge is charged to the meter for each edge that a tree tries.
const stepsPerEdge = 10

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
	before int32 // the next towards the root, by an unmatched edge
	base   int32 // leads to the base of its blossom, as in a union-find forest
	visit  int32 // the last climb of commonBase that passed it
	label  label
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
		grown := s.augment(meter, root)
		if grown {
			s.relabel(unreached)
			continue
		}
		if !meter.Running() {
			return m
		}
		// The outer vertices of a failed tree compete for too few partners.
		if m.Circuit == nil {
			for _, v := range s.queue {
				m.Circuit = append(m.Circuit, int(v))
			}
		}
		s.relabel(spent)
	}
	m.Maximum = true
	return m
}

// relabel gives one label to the whole of the last tree.
func (s *search) relabel(as label) {
	for _, v := range s.reached {
		s.vertices[v].label = as
	}
}

// greedy matches a vertex with one free neighbour whenever there is one, which
// is never a mistake (Karp and Sipser). Otherwise it matches the next vertex to
// the neighbour that has fewest other choices.
func greedy(g *graph.Graph) []int32 {
	mate := slices.Repeat([]int32{Single}, g.Len())
	free := make([]int32, g.Len()) // by vertex: its single neighbours
	var urgent []int
	for v := range free {
		free[v] = int32(g.Degree(v))
		if free[v] == 1 {
			urgent = append(urgent, v)
		}
	}
	for next := 0; next < g.Len(); {
		v := next
		if last := len(urgent) - 1; last >= 0 {
			v = urgent[last]
			urgent = urgent[:last]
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
				free[w]--
				if free[w] == 1 && mate[w] == Single {
					urgent = append(urgent, w)
				}
			}
		}
	}
	return mate
}

// reach adds a vertex to the tree, as a blossom of its own.
func (s *search) reach(v int32, as label) {
	s.vertices[v] = vertex{base: v, label: as}
	s.reached = append(s.reached, v)
	if as == outer {
		s.queue = append(s.queue, v)
	}
}

// augment grows a tree from a single vertex until it meets another, and flips the
// path between them. It reports false if there is none, or if the meter stops it.
func (s *search) augment(meter *work.Meter, root int32) bool {
	s.queue = s.queue[:0]
	s.reached = s.reached[:0]
	s.visits = 0
	s.reach(root, outer)
	for next := 0; next < len(s.queue); next++ {
		v := s.queue[next]
		if !meter.Spend(stepsPerEdge * s.g.Degree(int(v))) {
			return false
		}
		for _, neighbour := range s.g.Neighbours(int(v)) {
			w := int32(neighbour)
			switch s.vertices[w].label {
			case unreached:
				s.reach(w, inner)
				s.vertices[w].before = v
				if s.mate[w] == Single {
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

// flip swaps the matched and unmatched edges on the path from end to the root.
func (s *search) flip(end int32) {
	for end != Single {
		before := s.vertices[end].before
		next := s.mate[before]
		s.mate[end] = before
		s.mate[before] = end
		end = next
	}
}

// baseOf returns the base of the blossom that holds v, and halves the way there.
func (s *search) baseOf(v int32) int32 {
	for s.vertices[v].base != v {
		s.vertices[v].base = s.vertices[s.vertices[v].base].base
		v = s.vertices[v].base
	}
	return v
}

// commonBase returns the first blossom on both paths to the root. It climbs from
// the two vertices in turn, so its cost follows the new blossom and not the tree.
func (s *search) commonBase(a, b int32) int32 {
	s.visits++
	for {
		if a != Single { // this climb has not passed the root
			a = s.baseOf(a)
			if s.vertices[a].visit == s.visits {
				return a
			}
			s.vertices[a].visit = s.visits
			a = s.above(a)
		}
		a, b = b, a
	}
}

// above returns the outer vertex two steps up from a base, or Single from the root.
func (s *search) above(base int32) int32 {
	mate := s.mate[base]
	if mate == Single {
		return Single
	}
	return s.vertices[mate].before
}

// contract merges the odd cycle closed by an edge between outer vertices.
func (s *search) contract(a, b int32) {
	base := s.commonBase(a, b)
	merged := s.turnBack(nil, a, b, base)
	merged = s.turnBack(merged, b, a, base)
	// Bases change last, since the climbs stop by them.
	for _, v := range merged {
		s.vertices[s.baseOf(v)].base = base
	}
}

// turnBack climbs one side of a blossom from v, and appends the vertices that it
// passes. It points each outer one back the way it came, across the closing edge.
// That gives each inner one an even path to the root, and so makes it outer.
func (s *search) turnBack(passed []int32, v, across, base int32) []int32 {
	for s.baseOf(v) != base {
		mate := s.mate[v]
		s.vertices[v].before = across
		passed = append(passed, v, mate)
		if s.vertices[mate].label == inner {
			s.vertices[mate].label = outer
			s.queue = append(s.queue, mate)
		}
		across = mate
		v = s.vertices[mate].before
	}
	return passed
}
