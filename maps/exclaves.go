package maps

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/solvers/graph"
)

// A unit in several parts is one vertex, so a district can be connected by its borders and yet in pieces on the ground.

// exclaveNotes names the units whose parts lie in different pieces of their district, with other districts between.
func (m *Map) exclaveNotes(groups []Group) setting.Notes {
	ground := m.graphOfParts(m.groupOf(groups))
	if ground == nil {
		return nil
	}
	pieceOf := make([]int, len(ground.unitOf))
	for number, piece := range graph.Components(ground.joined) {
		for _, part := range piece.Origin {
			pieceOf[part] = number
		}
	}
	var parted []string
	for _, group := range groups {
		for _, unit := range group.Units {
			// A part that borders nothing is an island, which no plan could join.
			parts := slices.DeleteFunc(slices.Clone(ground.partsOf[unit]), func(part int) bool { return !ground.borders[part] })
			if slices.ContainsFunc(parts, func(part int) bool { return pieceOf[part] != pieceOf[parts[0]] }) {
				parted = append(parted, fmt.Sprintf("%s in district %s", m.Label(unit), group.Label))
			}
		}
	}
	if parted == nil {
		return nil
	}
	return setting.Notes{setting.Say("units in several parts that leave their district in pieces on the ground: %s", words.Counted(parted))}
}

// A partGraph is the graph of a plan with a vertex for each part of a unit. A unit in one part keeps its number.
type partGraph struct {
	unitOf  []int
	partsOf map[int][]int // of the units that have several
	borders []bool        // whether a part borders any other
	joined  *graph.Graph  // the borders within districts
}

// graphOfParts returns nil if no unit is in several parts.
func (m *Map) graphOfParts(districtOf []int) *partGraph {
	g := &partGraph{partsOf: map[int][]int{}, unitOf: make([]int, m.graph.Len())}
	// Only such units and their neighbours need their borders found again.
	var shapes []orb.MultiPolygon
	var vertexOf []int
	isNear := map[int]bool{}
	for unit := range graph.Vertices(m.graph) {
		g.unitOf[unit] = unit
		if unit >= len(m.src.Shapes) || len(m.src.Shapes[unit]) < 2 {
			continue
		}
		for _, part := range m.src.Shapes[unit] {
			g.partsOf[unit] = append(g.partsOf[unit], len(g.unitOf))
			vertexOf = append(vertexOf, len(g.unitOf))
			shapes = append(shapes, orb.MultiPolygon{part})
			g.unitOf = append(g.unitOf, unit)
		}
		for _, other := range m.graph.Neighbours(unit) {
			if len(m.Shape(other)) == 1 && !isNear[other] {
				isNear[other] = true
				vertexOf = append(vertexOf, other)
				shapes = append(shapes, m.Shape(other))
			}
		}
	}
	if shapes == nil {
		return nil
	}
	g.borders = make([]bool, len(g.unitOf))
	var edges []graph.Edge
	join := func(a, b int) {
		g.borders[a], g.borders[b] = true, true
		if districtOf[g.unitOf[a]] == districtOf[g.unitOf[b]] {
			edges = append(edges, graph.Edge{A: a, B: b})
		}
	}
	for _, border := range m.space.Borders(shapes, Options{Queen: m.queen, Snap: m.snap}.borders()).Borders {
		join(vertexOf[border.A], vertexOf[border.B])
	}
	for border := range graph.Edges(m.graph) {
		if g.partsOf[border.A] == nil && g.partsOf[border.B] == nil {
			join(border.A, border.B)
		}
	}
	g.joined = graph.New(len(g.unitOf), edges)
	return g
}
