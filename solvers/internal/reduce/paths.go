package reduce

// At size 3, three more vertices along a path change nothing: they make a
// district of their own, or shift the districts of the path along by one. So
// they can be cut out, and put back into any plan of what is left.

import (
	"slices"

	"districts/solvers/graph"
)

// leastSaving: unless one unit in so many goes, copying the graph costs more than it saves.
const leastSaving = 5

// Shortened is a graph with its long paths cut short by threes.
type Shortened struct {
	graph.Piece
	// between holds the vertices taken out of an edge, in order from A to B.
	between map[graph.Edge][]int
	cuts    []graph.Edge
}

// ShortenPaths keeps whether there is a partition at size 3, and nothing else:
// not counts, costs or constraints. It is the paper's subdivision run backwards.
// It returns nil if that would hardly shrink the graph.
func ShortenPaths(g *graph.Graph) *Shortened {
	s := &Shortened{between: map[graph.Edge][]int{}}
	walked := make([]bool, g.Len())
	var path, gone []int
	for v := range g.Len() {
		for _, next := range g.Neighbours(v) {
			if g.Degree(v) == 2 || g.Degree(next) != 2 || walked[next] {
				continue
			}
			path = followPath(g, append(path[:0], v, next))
			for _, inner := range path[1 : len(path)-1] {
				walked[inner] = true
			}
			gone = append(gone, s.shorten(g, path)...)
		}
	}
	if leastSaving*len(gone) < g.Len() {
		return nil
	}
	slices.Sort(gone)
	s.Piece = graph.Whole(graph.Layer(g).Link(true, s.cuts...).Switch(false, gone...))
	return s
}

// followPath extends a path for as long as its last vertex has just one way on.
func followPath(g *graph.Graph, path []int) []int {
	for {
		near := g.Neighbours(path[len(path)-1])
		if len(near) != 2 {
			return path
		}
		next := near[0]
		if next == path[len(path)-2] {
			next = near[1]
		}
		path = append(path, next)
	}
}

// shorten takes out as much of a path as it can without making a loop or a double edge.
func (s *Shortened) shorten(g *graph.Graph, path []int) []int {
	for length := (len(path) - 2) / 3 * 3; length > 0; length -= 3 {
		cut := graph.Edge{A: path[0], B: path[length+1]}
		if cut.A != cut.B && !g.Adjacent(cut.A, cut.B) && s.inner(cut.A, cut.B) == nil {
			s.between[cut] = slices.Clone(path[1 : length+1])
			s.cuts = append(s.cuts, cut)
			return s.between[cut]
		}
	}
	return nil
}

// inner returns the vertices taken out from between a and b, in that order, or nil.
func (s *Shortened) inner(a, b int) []int {
	if inner, ok := s.between[graph.Edge{A: a, B: b}]; ok {
		return inner
	}
	inner := slices.Clone(s.between[graph.Edge{A: b, B: a}])
	slices.Reverse(inner)
	return inner
}

// Restore turns a plan of the short graph, which it consumes, into one of the
// original that leaves the same units over.
func (s *Shortened) Restore(short []graph.Star) []graph.Star {
	stars := s.LiftStars(short) // in place, so short is renumbered too
	used := map[graph.Edge]bool{}
	addThrees := func(path []int) {
		for three := range slices.Chunk(path, 3) {
			stars = append(stars, graph.Around(three[1], three))
		}
	}
	for _, star := range short {
		for i, leaf := range star.Leaves {
			if inner := s.inner(star.Center, leaf); inner != nil {
				used[graph.Edge{A: star.Center, B: leaf}] = true
				used[graph.Edge{A: leaf, B: star.Center}] = true
				star.Leaves[i] = inner[0]
				addThrees(slices.Concat(inner[1:], []int{leaf}))
			}
		}
	}
	for _, cut := range s.cuts {
		if !used[cut] {
			addThrees(s.between[cut])
		}
	}
	return stars
}
