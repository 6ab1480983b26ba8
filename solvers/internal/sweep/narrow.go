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

// A Line weighs the units on either side of that line, by how much each multiplies a sweep's states.
type Line struct{ inner, outer int }

var (
	// takenLine is for listed districts, whose states are the later units that they take.
	// Each swept unit on the line is another way for a district to reach them.
	takenLine = Line{inner: 3, outer: 2}
	// RegionLine is for districts that are still open, of which each swept unit on the line may have its own.
	RegionLine = Line{inner: 6, outer: 1}
)

// lineBeam is the breadth of the search for a short line. More is slow on small maps, for little gain.
const lineBeam = 128

// lineShare narrows the beam on a small map, to its units squared over this.
const lineShare = 16

// Narrow returns the vertices of g in an order that keeps the line light.
func Narrow(meter *work.Meter, g *graph.Graph, line Line) (units []int32) {
	for _, component := range graph.Components(g) {
		for _, u := range narrowConnected(meter, component.Graph, line) {
			units = append(units, int32(component.Origin[u]))
		}
	}
	return units
}

func narrowConnected(meter *work.Meter, g *graph.Graph, line Line) []int32 {
	var ends []int32
	for edge := range graph.Edges(g) {
		ends = append(ends, int32(edge.A), int32(edge.B))
	}
	pairs := cover.New(g.Len(), 2, ends)
	if g.Len() <= maxBeamUnits {
		search := newBeamSearch(pairs)
		search.scale = line.outer
		search.inner = line.inner
		width := min(lineBeam, g.Len()*g.Len()/lineShare+1, maxBeamWork/g.Len())
		units := search.run(meter, width)
		if units != nil {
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
		units = Narrow(meter, g, takenLine)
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
