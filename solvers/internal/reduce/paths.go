package reduce

import (
	"slices"

	"districts/solvers/graph"
)

// Shortened is a graph with its long paths cut short by threes.
type Shortened struct {
	graph.Piece
	// between holds the vertices taken out of an edge, in order from A to B.
	between map[graph.Edge][]int
	cuts    []graph.Edge
}

// ShortenPaths keeps whether there is a partition at size 3, and nothing else:
// not counts, costs or constraints. It is the paper's subdivision run backwards.
// It returns nil if that would not shrink the graph by a fifth.
func ShortenPaths(g *graph.Graph) *Shortened {
	s, removed, count := &Shortened{between: map[graph.Edge][]int{}}, make([]bool, g.Len()), 0
	walked := make([]bool, g.Len())
	var path []int
	for v := range g.Len() {
		for _, next := range g.Neighbours(v) {
			if g.Degree(v) == 2 || g.Degree(next) != 2 || walked[next] {
				continue
			}
			for path = append(path[:0], v, next); g.Degree(next) == 2; path = append(path, next) {
				walked[next] = true
				next = g.Neighbours(next)[0] + g.Neighbours(next)[1] - path[len(path)-2]
			}
			if inner := s.shorten(g, path); len(inner) > 0 {
				for _, w := range inner {
					removed[w] = true
				}
				count += len(inner)
			}
		}
	}
	if 5*count < g.Len() {
		return nil
	}
	var gone []int
	for v, isRemoved := range removed {
		if isRemoved {
			gone = append(gone, v)
		}
	}
	s.Piece = graph.Whole(graph.Layer(g).Link(true, s.cuts...).Switch(false, gone...))
	return s
}

// shorten takes out as much of a path as it can without making a loop or a double edge.
func (s *Shortened) shorten(g *graph.Graph, path []int) []int {
	for length := (len(path) - 2) / 3 * 3; length > 0; length -= 3 {
		cut := graph.Edge{A: path[0], B: path[length+1]}
		if cut.A != cut.B && !g.Adjacent(cut.A, cut.B) && s.inner(cut.A, cut.B) == nil {
			s.between[cut], s.cuts = slices.Clone(path[1:length+1]), append(s.cuts, cut)
			return s.between[cut]
		}
	}
	return nil
}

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
	stars, used := s.LiftStars(short), map[graph.Edge]bool{}
	addThrees := func(path []int) {
		for three := range slices.Chunk(path, 3) {
			stars = append(stars, graph.Around(three[1], three))
		}
	}
	for _, star := range short {
		for i, leaf := range star.Leaves {
			if inner := s.inner(star.Center, leaf); inner != nil {
				used[graph.Edge{A: star.Center, B: leaf}], used[graph.Edge{A: leaf, B: star.Center}] = true, true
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
