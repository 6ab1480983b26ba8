package export

import (
	"bufio"
	"fmt"

	"districts/maps"
	"districts/maps/export/internal/whole"
)

// Save writes the map, its edits and constraints, and the plan as one GeoJSON
// file, from which [maps.Map.SavedWork] gives them back. Solver is the one that
// the user picked, if any.
func (d Document) Save(path, solver string) error {
	if _, err := extensionAmong(path, []string{".geojson", ".json"}); err != nil {
		return fmt.Errorf("cannot save as %s: %w", path, err)
	}
	colours := d.colours()
	d.Colours = &colours
	work := maps.Work{Size: d.Size, Plan: *d.Plan, Solver: solver, Colours: colours.List(*d.Plan)}
	return whole.Write(whole.File{Path: path, Write: func(w *bufio.Writer) error {
		return d.Map.WriteGeoJSON(w, d.completed(maps.GeoJSONOptions{Work: &work}))
	}})
}
