package export

import (
	"bufio"
	"cmp"
	"encoding/csv"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

func writeAssignment(w *bufio.Writer, d Document) error {
	numbers := d.numbers()
	labels := d.labels()
	table := csv.NewWriter(w)
	idField := d.Map.IDField()
	if idField == "district" {
		idField = "source_district" // as in GeoJSON
	}
	heading, rows := d.Map.Blocks()
	if heading == "" {
		rows = func(yield func(string, int) bool) {
			for unit := range graph.Vertices(d.Map.Graph()) {
				if !yield(d.Map.ID(unit), unit) {
					return
				}
			}
		}
	}
	table.Write([]string{text.Guard(cmp.Or(heading, idField)), "district"})
	for id, unit := range rows {
		table.Write([]string{text.Guard(id), text.Guard(labels[numbers[unit]])})
	}
	table.Flush()
	return table.Error()
}
