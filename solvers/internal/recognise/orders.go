package recognise

import (
	"math"

	"districts/solvers/graph"
)

// If a graph is in one of these classes, repeating lexBFS ends in an order that
// shows it. So each test makes that order and then checks it.

// provedSweeps is how many repeats the proofs need.
const provedSweeps = 3

// A Range is the places First to Last, both included.
type Range struct{ First, Last int }

// Covers reports whether r includes every place from first to last.
func (r Range) Covers(first, last int) bool { return r.First <= first && last <= r.Last }

func (r Range) length() int { return r.Last - r.First + 1 }

func (r Range) including(place int) Range { return Range{min(r.First, place), max(r.Last, place)} }

// rangeOf returns the least range that holds the places of these vertices.
func rangeOf(vertices, at []int) Range {
	r := Range{First: math.MaxInt, Last: none}
	for _, v := range vertices {
		r = r.including(at[v])
	}
	return r
}

// UnitInterval returns an order in which every vertex and its neighbours are
// consecutive: a bicompatible elimination order (three sweeps; Corneil, 2004).
func UnitInterval(g *graph.Graph) ([]int, *Obstacle) {
	order := sweeps(g, provedSweeps)
	at := positions(order)
	for v := range g.Len() {
		reach := rangeOf(g.Neighbours(v), at).including(at[v])
		if reach.length() == g.Degree(v)+1 {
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
	s := StrongOrdering{Reach: make([]Range, g.Len())}
	at := make([]int, g.Len()) // by vertex: its place on its side
	for _, v := range sweeps(g, provedSweeps) {
		row := &s.Sides[0]
		if side[v] {
			row = &s.Sides[1]
		}
		at[v] = len(*row)
		*row = append(*row, v)
	}
	for _, row := range s.Sides {
		var before Range
		for _, v := range row {
			reach := rangeOf(g.Neighbours(v), at)
			hasGap := reach.length() != g.Degree(v)
			stepsBack := reach.First < before.First || reach.Last < before.Last
			if g.Degree(v) > 0 && (hasGap || stepsBack) {
				return StrongOrdering{}, &Obstacle{Why: "is bipartite, but has no strong ordering"}
			}
			s.Reach[v] = reach
			before = reach
		}
	}
	return s, nil
}
