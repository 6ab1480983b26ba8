package maps

import (
	"bufio"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/internal/words"
	"districts/maps/internal/jsonscan"
)

// A Region is some units that are written as one feature.
type Region struct {
	ID         string
	Units      []int
	Properties []Property
}

// WriteRegions writes a FeatureCollection with one valid outline for each region.
// After its own properties come the sums of [Map.Quantities]; one whose name is
// taken gets "source_" in front. The map must have shapes.
func (m *Map) WriteRegions(w *bufio.Writer, regions []Region) error {
	outlines, err := m.outlines(regions)
	if err != nil {
		return err
	}
	quantities, _ := m.quantities()
	head := jsonscan.Value{}.With("type", jsonscan.Quote("FeatureCollection"))
	return m.writeCollection(w, head, len(regions), func(i int) (jsonscan.Value, error) {
		geometry, err := outlineGeometry(outlines[i])
		feature := jsonscan.Value{}.With("type", jsonscan.Quote("Feature")).With("id", jsonscan.Quote(regions[i].ID))
		return feature.With("properties", regions[i].properties(quantities)).With("geometry", geometry), err
	})
}

func (m *Map) outlines(regions []Region) ([]orb.MultiPolygon, error) {
	measures, _ := m.Measure()
	shapes := make([]orb.MultiPolygon, m.graph.Len())
	for unit := range shapes {
		shapes[unit] = m.Shape(unit)
	}
	mergers := make([]geo.Merger, len(regions))
	for i, region := range regions {
		mergers[i] = geo.Merger{
			Shapes:  region.Units,
			Sloppy:  slices.ContainsFunc(region.Units, func(unit int) bool { return measures.sloppy[unit] }),
			Outline: measures.Outline(region.Units),
		}
	}
	outlines, faults := m.space.Dissolve(shapes, mergers, Options{Snap: m.snap}.borders().Snap)
	for i, fault := range faults {
		if fault != nil {
			return nil, fmt.Errorf("the shapes of %s cannot be joined (%w); mend them with ogr2ogr -makevalid",
				words.FirstFew(m.IDs(regions[i].Units)), fault)
		}
	}
	return outlines, nil
}

func outlineGeometry(outline orb.MultiPolygon) (jsonscan.Value, error) {
	switch len(outline) {
	case 0:
		return nil, nil
	case 1:
		return encodeGeometry(outline[0])
	}
	return encodeGeometry(outline)
}

func (r Region) properties(quantities []quantity) (properties jsonscan.Value) {
	var taken []string
	for _, property := range r.Properties {
		properties = properties.With(property.Name, jsonscan.Value(property.JSON))
		taken = append(taken, property.Name)
	}
	for _, q := range quantities {
		name := q.field
		// GIS programs take no notice of case.
		for slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(other, name) }) {
			name = "source_" + name
		}
		taken = append(taken, name)
		sum, _ := json.Marshal(q.sum(r.Units)) // a sum too large to write is null
		properties = properties.With(name, sum)
	}
	return properties
}
