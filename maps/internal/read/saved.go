package read

import (
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// addSavedFeatures is addFeatures for a file that has our own member.
func addSavedFeatures(src *source.Source, features []feature, member jsonscan.Value) error {
	saved, err := source.ParseSaved(member, len(features))
	if err != nil {
		return err
	}
	src.Saved = saved
	if err := addFeatures(src, features); err != nil {
		return err
	}
	restore(src, features)
	return nil
}

// restore applies what our own member says of the features.
func restore(src *source.Source, features []feature) {
	saved := src.Saved
	src.IDField, src.Timeline, src.Size = saved.ID, saved.Timeline, max(saved.Size, 0)
	if saved.Lattice != "" {
		cells := make([]grid.Cell, src.Len)
		for i, cell := range saved.Cells {
			cells[i] = grid.Cell{Row: cell[0], Column: cell[1]}
		}
		if src.Cells, src.Placement = grid.New(saved.Lattice, cells), saved.Placement; saved.Placement == nil {
			src.Shapes, src.Space = nil, new(geo.Plane)
		}
	}
	src.Graph = graph.New(src.Len, source.Edges(saved.Borders))
	if src.Cells == nil && !slices.ContainsFunc(features, func(f feature) bool { return len(f.shape) > 0 }) {
		src.Shapes, src.Points = nil, make([]orb.Point, src.Len)
		for i, f := range features {
			src.Points[i], _ = jsonscan.New(f.written.Get("coordinates")).Pair()
		}
		src.Geometries = nil
	}
}
