package export

import (
	"bufio"
	"encoding/csv"
	"strconv"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

func writeAssignment(w *bufio.Writer, d Document) error {
	numbers := d.numbers()
	table := csv.NewWriter(w)
	idField := d.Map.IDField()
	if idField == "district" {
		idField = "source_district" // as in GeoJSON
	}
	table.Write([]string{text.Guard(idField), "district"})
	for unit := range graph.Vertices(d.Map.Graph()) {
		district := ""
		if numbers[unit] > 0 {
			district = strconv.Itoa(numbers[unit])
		}
		table.Write([]string{text.Guard(d.Map.ID(unit)), district})
	}
	table.Flush()
	return table.Error()
}
