package read

import (
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/refit"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// addSavedFeatures is addFeatures for a file that has our own member.
func addSavedFeatures(src *source.Source, features []feature, member jsonscan.Value) error {
	saved, err := source.ParseSaved(member)
	if err != nil {
		return err
	}
	src.Saved = saved
	if err := addFeatures(src, features); err != nil {
		return err
	}
	present := presentFeatures(src)
	was, err := savedPositions(present, features)
	if err != nil {
		return err
	}
	outcome, err := present.Apply(was)
	if err != nil {
		return err
	}
	if outcome.Note != "" {
		src.Refitted = outcome.Note
		src.Notef("%s", outcome.Note)
	}
	if present.PlanWasEdited() {
		src.Notef("the field district differs from the saved plan, which is used; "+
			"%s takes the field", setting.PlanField.To("district"))
	}
	if present.BordersInDoubt() {
		src.Notef("the plan in the file does not fit its borders; if another program has reordered the features, " +
			"the borders are wrong, so use the file as districts wrote it")
	}
	if !outcome.Borderless {
		src.Graph = graph.New(src.Len, source.Edges(saved.Borders))
	}
	return restore(src, features)
}

func hasPolygons(shapes []orb.MultiPolygon) bool {
	return slices.ContainsFunc(shapes, func(shape orb.MultiPolygon) bool { return len(shape) > 0 })
}

func presentFeatures(src *source.Source) refit.Features {
	present := refit.Features{Saved: src.Saved, Records: src.Records, Space: geo.Plane}
	if hasPolygons(src.Shapes) {
		present.Shapes = src.Shapes
	}
	if src.Space != nil {
		present.Space = *src.Space
	} else if !src.Saved.Plane && (src.Saved.Lattice == "" || src.Saved.Placement != nil) {
		present.Space = geo.GuessSpace(src.Shapes)
	}
	if src.Saved.Timeline != nil {
		present.Spans = spansOf(src.Records)
	}
	return present
}

// savedPositions returns where each feature stood when the file was saved.
func savedPositions(present refit.Features, features []feature) ([]int, error) {
	saved := present.Saved
	if saved.Version < 2 {
		if err := saved.Check(); err != nil {
			return nil, err
		}
		return present.Match()
	}
	members := make([]jsonscan.Value, len(features))
	for i, f := range features {
		members[i] = f.saved
	}
	was, err := saved.Gather(members)
	if err != nil {
		return nil, err
	}
	return was, saved.Check()
}

// spansOf reads intervals from properties, as from the columns of a CSV map, or returns nil.
func spansOf(records []jsonscan.Value) [][2]float64 {
	var header text.Row
	for name := range records[0].Members() {
		header.Cells = append(header.Cells, name)
	}
	_, columns := findHeader([]text.Row{header}, intervalColumns[1:])
	if columns == nil {
		return nil
	}
	var values []string
	for _, record := range records {
		for _, column := range columns {
			values = append(values, record.Get(header.Cells[column]).Text())
		}
	}
	moments, _, fault := text.Moments(values, text.NoMark)
	if fault != nil {
		return nil
	}
	spans := make([][2]float64, len(records))
	for i := range spans {
		spans[i] = [2]float64(moments[2*i:])
	}
	return spans
}

// restore applies what our own member says of the features, besides their borders.
func restore(src *source.Source, features []feature) (err error) {
	saved := src.Saved
	src.IDField = saved.ID
	src.Size = max(saved.Size, 0)
	src.Timeline = saved.Timeline
	src.Measures = saved.Measures
	if saved.Plane && src.CRS == nil {
		src.Space = new(geo.Plane)
	}
	if saved.Lattice != "" {
		src.Placement = saved.Placement
		if saved.Placement == nil {
			src.Shapes = nil
			src.Space = new(geo.Plane)
		}
		src.Cells, err = saved.CellSet()
		return err
	}
	if !hasPolygons(src.Shapes) {
		src.Shapes, src.Geometries = nil, nil
		src.Points = make([]orb.Point, src.Len)
		for i, f := range features {
			src.Points[i], _ = jsonscan.New(f.written.Get("coordinates")).Pair()
		}
	}
	return nil
}
