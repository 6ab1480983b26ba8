package export

import (
	"bufio"
	"fmt"

	"districts/internal/whole"
	"districts/maps"
)

// Save writes the map, its edits and constraints, and the plan as one GeoJSON
// file, from which [maps.Map.SavedWork] gives them back. Solver is the one that
// the user picked, if any.
func (d Document) Save(path, solver string) error { return d.SaveWork(path, maps.Work{Solver: solver}) }

// SaveWork is [Document.Save] with more of the work. The size, plan, colours and labels are the document's.
func (d Document) SaveWork(path string, work maps.Work) error {
	if _, err := whole.Extension(path, []string{".geojson", ".json"}); err != nil {
		return fmt.Errorf("cannot save as %s: %w", path, err)
	}
	colours := d.colours()
	d.Colours = &colours
	work.Size = d.Size
	work.Plan = *d.Plan
	work.Colours = colours.List(*d.Plan)
	work.Numbering = d.Numbering
	return whole.Write(whole.File{Path: path, Write: func(w *bufio.Writer) error {
		return d.Map.WriteGeoJSON(w, d.completed(maps.GeoJSONOptions{Work: &work}))
	}})
}
