package export

import (
	"bufio"
	"slices"
	"strconv"

	"districts/maps"
	"districts/maps/internal/jsonscan"
	"districts/solvers/graph"
)

func jsonNumber(x float64) jsonscan.Value { return strconv.AppendFloat(nil, x, 'g', -1, 64) }

// writeDualGraph writes the adjacency JSON of networkx, which GerryChain loads.
func writeDualGraph(w *bufio.Writer, d Document) error {
	dual := dualGraph{Map: d.Map}
	dual.measures, dual.measured = d.Map.Measure()

	w.WriteString(`{"directed":false,"multigraph":false,"graph":[],"nodes":[`)
	separator := "\n"
	for unit := range graph.Vertices(d.Map.Graph()) {
		w.WriteString(separator)
		w.Write(dual.node(unit))
		separator = ",\n"
	}

	w.WriteString("\n],\"adjacency\":[")
	separator = "\n["
	for unit := range graph.Vertices(d.Map.Graph()) {
		w.WriteString(separator)
		for i, neighbour := range d.Map.Graph().Neighbours(unit) {
			if i > 0 {
				w.WriteByte(',')
			}
			w.Write(dual.link(unit, neighbour))
		}
		w.WriteByte(']')
		separator = ",\n["
	}
	_, err := w.WriteString("\n]}\n")
	return err
}

// A dualGraph is a map with its areas and lengths, if it has any.
type dualGraph struct {
	*maps.Map
	measures maps.Measures
	measured bool
}

// measureKeys are GerryChain's names for the measures of a unit.
var measureKeys = []string{"area", "boundary_node", "boundary_perim"}

// roundOff is the share of a perimeter that may go unshared inside the map.
// Less takes rounding for the map's edge, and more misses a short edge.
const roundOff = 1e-4

func (g dualGraph) node(unit int) jsonscan.Value {
	node := jsonscan.Value{}.With("id", jsonscan.Quote(g.ID(unit)))
	if g.measured {
		node = g.withMeasures(node, unit)
	}
	for property := range g.Properties(unit) {
		name := property.Name
		taken := name == "id" || g.measured && slices.Contains(measureKeys, name)
		switch {
		case !taken:
			node = node.With(name, jsonscan.Value(property.JSON))
		case g.HasShapes() && g.IDField() != name: // the map's own, and not an earlier dual graph's
			node = node.With("source_"+name, jsonscan.Value(property.JSON))
		}
	}
	return node
}

func (g dualGraph) withMeasures(node jsonscan.Value, unit int) jsonscan.Value {
	unshared := g.measures.Perimeter[unit]
	for _, neighbour := range g.Graph().Neighbours(unit) {
		unshared -= g.measures.Shared(unit, neighbour)
	}
	onEdge := unshared > roundOff*g.measures.Perimeter[unit]
	node = node.With("area", jsonNumber(g.measures.Area[unit]))
	node = node.With("boundary_node", strconv.AppendBool(nil, onEdge))
	if onEdge {
		node = node.With("boundary_perim", jsonNumber(unshared))
	}
	return node
}

func (g dualGraph) link(unit, neighbour int) jsonscan.Value {
	link := jsonscan.Value{}.With("id", jsonscan.Quote(g.ID(neighbour)))
	if g.measured {
		link = link.With("shared_perim", jsonNumber(g.measures.Shared(unit, neighbour)))
	}
	return link
}
