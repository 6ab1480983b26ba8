package export

import (
	"bufio"
	"fmt"
	"strings"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

func writeGAL(w *bufio.Writer, d Document) error {
	g := d.Map.Graph()
	fmt.Fprintf(w, "0 %d districts %s\n", g.Live(), text.Word(d.Map.IDField()))
	for unit := range graph.Vertices(g) {
		near := d.Map.IDs(g.Neighbours(unit))
		for i, id := range near {
			near[i] = text.Word(id)
		}
		fmt.Fprintf(w, "%s %d\n%s\n", text.Word(d.Map.ID(unit)), len(near), strings.Join(near, " "))
	}
	return nil
}
