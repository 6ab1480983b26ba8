package export

import (
	"bufio"
	"slices"
	"strconv"

	"districts/maps/internal/jsonscan"
	"districts/solvers/graph"
)

func jsonNumber(x float64) jsonscan.Value { return strconv.AppendFloat(nil, x, 'g', -1, 64) }

// writeDualGraph writes the adjacency JSON of networkx, which GerryChain loads.
func writeDualGraph(w *bufio.Writer, d Document) error {
	m, g := d.Map, d.Map.Graph()
	measures, measured := m.Measure()
	ours := []string{"id"}
	if measured {
		ours = append(ours, "area", "boundary_node", "boundary_perim")
	}
	w.WriteString(`{"directed":false,"multigraph":false,"graph":[],"nodes":[`)
	separator := "\n"
	for unit := range graph.Vertices(g) {
		node := jsonscan.Value{}.With("id", jsonscan.Quote(m.ID(unit)))
		if measured {
			outer := measures.Perimeter[unit]
			for _, neighbour := range g.Neighbours(unit) {
				outer -= measures.Shared(unit, neighbour)
			}
			const roundOff = 1e-4
			onEdge := outer > roundOff*measures.Perimeter[unit]
			if node = node.With("area", jsonNumber(measures.Area[unit])).With("boundary_node", strconv.AppendBool(nil, onEdge)); onEdge {
				node = node.With("boundary_perim", jsonNumber(outer))
			}
		}
		for property := range m.Properties(unit) {
			if name := property.Name; !slices.Contains(ours, name) {
				node = node.With(name, jsonscan.Value(property.JSON))
			} else if m.HasShapes() && m.IDField() != name { // the map's own, and not an earlier dual graph's
				node = node.With("source_"+name, jsonscan.Value(property.JSON))
			}
		}
		w.WriteString(separator)
		w.Write(node)
		separator = ",\n"
	}
	w.WriteString("\n],\"adjacency\":[")
	separator = "\n["
	for unit := range graph.Vertices(g) {
		w.WriteString(separator)
		for i, neighbour := range g.Neighbours(unit) {
			link := jsonscan.Value{}.With("id", jsonscan.Quote(m.ID(neighbour)))
			if measured {
				link = link.With("shared_perim", jsonNumber(measures.Shared(unit, neighbour)))
			}
			if i > 0 {
				w.WriteByte(',')
			}
			w.Write(link)
		}
		w.WriteByte(']')
		separator = ",\n["
	}
	_, err := w.WriteString("\n]}\n")
	return err
}
