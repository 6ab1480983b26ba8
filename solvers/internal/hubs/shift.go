package hubs

// A draft's last leftovers need its centers to move. Package centers does that,
// and knows no constraints, so it gets the graph without their districts.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/centers"
	"districts/solvers/internal/work"
)

// shiftCenters returns a plan at least as full, in which the districts of constrained units are the same.
func (q Question) shiftCenters(meter *work.Meter, stars []graph.Star, seed uint64) []graph.Star {
	if len(stars) == 0 || len(stars)*q.Form.Least == q.Graph.Len() {
		return stars
	}
	var kept []graph.Star
	isKept := make([]bool, q.Graph.Len())
	for _, star := range stars {
		members := star.Members()
		if !slices.ContainsFunc(members, q.Rules.Names) {
			continue
		}
		kept = append(kept, star)
		for _, unit := range members {
			isKept[unit] = true
		}
	}
	others := slices.DeleteFunc(slices.Collect(graph.Vertices(q.Graph)), func(unit int) bool { return isKept[unit] })
	rest := graph.Induced(q.Graph, others)
	meter.Spend(rankSteps * q.Graph.EdgeCount())
	near := make([][]int32, rest.Len())
	for v := range near {
		if rest.Degree(v) == 0 {
			return stars
		}
		for _, w := range rest.Neighbours(v) {
			near[v] = append(near[v], int32(w))
		}
	}
	var start []graph.Star
	for _, star := range stars {
		if !isKept[star.Center] {
			start = append(start, lowered(rest, star))
		}
	}
	search := centers.New(near, q.Form.Least, start, seed)
	search.Run(meter)
	if found := search.Stars(); len(found) > len(start) {
		return append(kept, rest.LiftStars(found)...)
	}
	return stars
}

// lowered returns a star in the numbers of a piece that holds it.
func lowered(piece graph.Piece, star graph.Star) graph.Star {
	members := star.Members()
	for i, unit := range members {
		members[i], _ = piece.Local(unit)
	}
	center, _ := piece.Local(star.Center)
	return graph.Around(center, members)
}
