package recognise

import "districts/solvers/graph"

// A Range is the places First to Last, both included.
type Range struct{ First, Last int }

// Covers reports whether r includes every place from first to last.
func (r Range) Covers(first, last int) bool { return r.First <= first && last <= r.Last }

func (r Range) length() int { return r.Last - r.First + 1 }

func rangeOf(vertices, at []int, start Range) Range {
	for _, v := range vertices {
		start = Range{min(start.First, at[v]), max(start.Last, at[v])}
	}
	return start
}

// UnitInterval returns an order in which every vertex and its neighbours are
// consecutive: a bicompatible elimination order (three sweeps; Corneil, 2004).
func UnitInterval(g *graph.Graph) ([]int, *Obstacle) {
	order := sweeps(g, 3)
	at := positions(order)
	for v := range g.Len() {
		if rangeOf(g.Neighbours(v), at, Range{at[v], at[v]}).length() == g.Degree(v)+1 {
			continue
		}
		if obstacle := Chordal(g); obstacle != nil {
			return nil, obstacle
		}
		return nil, &Obstacle{Why: "is not the overlaps of any intervals of one length"}
	}
	return order, nil
}

// A StrongOrdering orders both sides of a bipartite graph so that, where two
// edges cross, their ends are joined straight across as well.
type StrongOrdering struct {
	Sides [2][]int
	// Reach gives each vertex's neighbours, as places on the other side.
	Reach []Range
}

// BipartitePermutation finds a strong ordering (three sweeps; Hell and Huang, 2004).
func BipartitePermutation(g *graph.Graph) (StrongOrdering, *Obstacle) {
	side, obstacle := Bipartite(g)
	if obstacle != nil {
		return StrongOrdering{}, obstacle
	}
	s, at := StrongOrdering{Reach: make([]Range, g.Len())}, make([]int, g.Len())
	for _, v := range sweeps(g, 3) {
		row := &s.Sides[0]
		if side[v] {
			row = &s.Sides[1]
		}
		at[v], *row = len(*row), append(*row, v)
	}
	for _, row := range s.Sides {
		var before Range
		for _, v := range row {
			reach := rangeOf(g.Neighbours(v), at, Range{g.Len(), none})
			if g.Degree(v) > 0 && (reach.length() != g.Degree(v) || reach.First < before.First || reach.Last < before.Last) {
				return StrongOrdering{}, &Obstacle{Why: "is bipartite, but has no strong ordering"}
			}
			s.Reach[v], before = reach, reach
		}
	}
	return s, nil
}
