package sweep

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A large connected district can reach most of a map, so the units in play say
// little about an order. What counts is the line between the swept part and the
// rest. An order that keeps it short is one that is narrow for districts of two units.

const (
	// lineScale multiplies the weight of a line, since each of its units costs
	// connected districts far more states than it costs pairs.
	lineScale = 3
	// lineBeam is the breadth of the search for a short line. More is slow on small maps, for little gain.
	lineBeam = 64
)

// Narrow returns the vertices of g in an order in which few later ones border the earlier ones.
func Narrow(meter *work.Meter, g *graph.Graph) (units []int32) {
	for _, component := range graph.Components(g) {
		for _, u := range narrowConnected(meter, component.Graph) {
			units = append(units, int32(component.Origin[u]))
		}
	}
	return units
}

func narrowConnected(meter *work.Meter, g *graph.Graph) []int32 {
	var ends []int32
	for edge := range graph.Edges(g) {
		ends = append(ends, int32(edge.A), int32(edge.B))
	}
	pairs := cover.New(g.Len(), 2, ends)
	if g.Len() <= maxBeamUnits {
		search := newBeamSearch(pairs)
		search.scale = lineScale
		if units := search.run(meter, min(lineBeam, g.Len())); units != nil {
			return units
		}
	}
	return Arrange(meter, pairs).units
}

// ArrangeOn is [Arrange] for a problem whose units are the vertices of g. Knowing
// the borders makes a sweep of larger districts far quicker. The problem may be in several pieces.
func ArrangeOn(meter *work.Meter, p *cover.Problem, g *graph.Graph) *Order {
	var units []int32
	if p.Connected {
		units = Narrow(meter, g)
	} else {
		units = pieceByPiece(meter, p)
	}
	o := newOrder(p, units)
	o.borders = g
	return o
}

// pieceByPiece returns the units that are in no star, and then each piece in a narrow order.
func pieceByPiece(meter *work.Meter, p *cover.Problem) (units []int32) {
	for u := range int32(p.Units) {
		if len(p.Holding(u)) == 0 {
			units = append(units, u)
		}
	}
	units = slices.Grow(units, p.Units)
	for _, piece := range p.Pieces(make([]bool, p.Stars())) {
		for _, u := range Arrange(meter, piece.Problem).units {
			units = append(units, piece.Unit[u])
		}
	}
	return units
}
