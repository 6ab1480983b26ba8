package export

import (
	"bufio"
	"cmp"
	"encoding/csv"

	"districts/internal/words"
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
	columns := 2
	if d.Centers {
		columns++
	}
	table.Write([]string{words.Guard(cmp.Or(heading, idField)), "district", "center"}[:columns])
	for id, unit := range rows {
		center := ""
		if star := cmp.Or(d.Plan.District(unit), d.Hosts[unit]); d.Centers && star != nil {
			center = d.Map.ID(star.Center)
		}
		table.Write([]string{words.Guard(id), words.Guard(labels[numbers[unit]]), words.Guard(center)}[:columns])
	}
	table.Flush()
	return table.Error()
}
