package export

import (
	"bufio"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

func writeEdges(w *bufio.Writer, d Document) error {
	g := d.Map.Graph()
	for unit := range graph.Vertices(g) {
		id := text.Word(d.Map.ID(unit))
		neighbours := g.Neighbours(unit)
		if len(neighbours) == 0 {
			w.WriteString(id + "\n")
		}
		for _, neighbour := range neighbours {
			if unit < neighbour {
				w.WriteString(id + " " + text.Word(d.Map.ID(neighbour)) + "\n")
			}
		}
	}
	return nil
}
