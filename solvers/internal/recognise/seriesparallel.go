package recognise

import (
	"slices"

	"districts/solvers/graph"
)

// A Removal takes out a vertex with at most two links left. Links are numbered:
// the edges in the order of [graph.Edges], then the shortcuts as they are made.
type Removal struct {
	Vertex int
	// Ends are its neighbours and Links the links to them, or -1.
	Ends, Links [2]int
	// Shortcut is the link between two Ends that takes its place; it may exist already.
	Shortcut int
}

// SeriesParallel removes every vertex of a graph with no K4 minor, one with at
// most two neighbours at a time, joining those two (Wald and Colbourn, 1983).
// A removal neither makes such a minor nor destroys one, so any order will do.
func SeriesParallel(g *graph.Graph) ([]Removal, *Obstacle) {
	n := g.Len()
	obstacle := &Obstacle{Why: "has four connected groups of units that all border each other (a K4 minor)"}
	if g.EdgeCount() > max(2*n-3, 0) {
		return nil, obstacle
	}
	s := newShrinking(g)
	removals := make([]Removal, 0, n)
	for ready := identity(n); len(ready) > 0; {
		v := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		if s.removed[v] || s.degree[v] > 2 {
			continue
		}
		r := s.remove(v)
		removals = append(removals, r)
		for _, end := range r.Ends {
			if end != none {
				ready = append(ready, end)
			}
		}
	}
	if len(removals) < n {
		return nil, obstacle
	}
	return removals, nil
}

// A shrinking is a graph that loses vertices and gains shortcuts.
type shrinking struct {
	halves  []half  // link l is halves 2l and 2l+1
	latest  []int32 // by vertex: the start of its list of halves
	degree  []int32
	removed []bool
	links   map[[2]int32]int32 // by their ends, the lower first
}

// A half is a link as one of its ends sees it. The list of them ends with none.
type half struct{ to, next int32 }

func newShrinking(g *graph.Graph) *shrinking {
	s := &shrinking{
		halves:  make([]half, 0, 4*g.EdgeCount()), // there are fewer shortcuts than edges
		latest:  slices.Repeat([]int32{none}, g.Len()),
		degree:  make([]int32, g.Len()),
		removed: make([]bool, g.Len()),
		links:   make(map[[2]int32]int32, g.EdgeCount()),
	}
	for e := range graph.Edges(g) {
		s.link(int32(e.A), int32(e.B))
	}
	return s
}

// link returns the number of the link between two vertices, adding it if it is new.
func (s *shrinking) link(a, b int32) int {
	key := [2]int32{min(a, b), max(a, b)}
	if number, known := s.links[key]; known {
		return int(number)
	}
	number := int32(len(s.halves) / 2)
	s.links[key] = number
	s.halves = append(s.halves, half{b, s.latest[a]}, half{a, s.latest[b]})
	s.latest[a] = 2 * number
	s.latest[b] = 2*number + 1
	s.degree[a]++
	s.degree[b]++
	return int(number)
}

// remove takes out a vertex with at most two neighbours.
func (s *shrinking) remove(v int) Removal {
	r := Removal{Vertex: v, Ends: [2]int{none, none}, Links: [2]int{none, none}, Shortcut: none}
	count := 0
	for at := s.latest[v]; at != none; at = s.halves[at].next {
		w := int(s.halves[at].to)
		if s.removed[w] {
			continue
		}
		r.Ends[count] = w
		r.Links[count] = int(at / 2)
		s.degree[w]--
		count++
	}
	if count == 2 {
		r.Shortcut = s.link(int32(r.Ends[0]), int32(r.Ends[1]))
	}
	s.removed[v] = true
	return r
}
