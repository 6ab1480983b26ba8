package export

import (
	"bufio"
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
	table.Write([]string{text.Guard(idField), "district"})
	for unit := range graph.Vertices(d.Map.Graph()) {
		table.Write([]string{text.Guard(d.Map.ID(unit)), text.Guard(labels[numbers[unit]])})
	}
	table.Flush()
	return table.Error()
}
