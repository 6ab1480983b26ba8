package maps

import (
	"bufio"
	"encoding/json"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// GeoJSONOptions say what [Map.WriteGeoJSON] writes.
type GeoJSONOptions struct {
	// Work, if not nil, is saved too, with the constraints and the units that are switched off.
	Work *Work
	// Add returns a unit's further properties; the same names for every unit. It may be nil.
	Add func(unit int) []Property
	// Place gives a point for each unit of a map that has no shapes.
	Place func(unit int) orb.Point
}

// WriteGeoJSON writes a FeatureCollection that reads back to the same ids and
// borders. Every property is kept as it was written; one whose name an added
// property takes is renamed with "source_" in front.
func (m *Map) WriteGeoJSON(w *bufio.Writer, options GeoJSONOptions) error {
	describer := m.newDescriber(options.Work)
	units, saved := describer.units, describer.collection()
	if options.Work != nil {
		saved.Size, saved.Work = options.Work.Size, m.describeWork(*options.Work)
	}
	fields, rename := m.Fields(), map[string]string{}
	if options.Add != nil && len(units) > 0 {
		for _, property := range options.Add(units[0]) {
			rename[property.Name], saved.Added = freeName(property.Name, fields), append(saved.Added, property.Name)
		}
	}
	if m.src.Saved != nil && options.Add != nil {
		for _, name := range m.src.Saved.Added {
			rename[name] = "" // an earlier plan of ours gives way
		}
	} else if m.src.Saved != nil {
		saved.Added = m.src.Saved.Added
	}
	var addID bool
	if saved.ID, addID = m.exportedIDField(fields, len(units)); rename[saved.ID] != "" {
		saved.ID = rename[saved.ID]
	}
	if work := saved.Work; work != nil && rename[work.Population] != "" {
		work.Population = rename[work.Population]
	}
	member, err := json.Marshal(saved)
	if err != nil {
		return err
	}
	head := jsonscan.Value{}.With("type", jsonscan.Quote("FeatureCollection")).With(source.SavedMember, member)
	if m.src.CRS != nil {
		head = head.With("crs", m.src.CRS)
	}
	w.Write(head[:len(head)-1])
	w.WriteString(`,"features":[`)
	for i, unit := range units {
		var properties jsonscan.Value
		if addID || unit >= m.src.Len {
			properties = properties.With(saved.ID, jsonscan.Quote(m.ID(unit)))
		}
		feature, err := m.feature(unit, properties, rename, options)
		if err != nil {
			return err
		}
		share, err := json.Marshal(describer.unit(unit))
		if err != nil {
			return err
		}
		if i > 0 {
			w.WriteByte(',')
		}
		w.WriteByte('\n')
		w.Write(feature.With(source.SavedMember, share))
	}
	_, err = w.WriteString("\n]}\n")
	return err
}

// exportedIDField returns what will name so many written units, and whether that property must be added.
func (m *Map) exportedIDField(fields []string, units int) (field string, add bool) {
	unchanged := units == m.src.Len && m.graph.Len() == m.src.Len
	switch {
	case m.idField == IndexID && unchanged && m.src.Position(units-1) == units-1:
		return IndexID, false
	case m.idField != IndexID && slices.Contains(fields, m.idField):
		return m.idField, false
	case m.idField == "" && m.src.OwnIDs != nil && !slices.ContainsFunc(fields, func(f string) bool { return strings.EqualFold(f, "id") }):
		return "id", m.graph.Len() > m.src.Len // the features' own ids, which painted cells lack
	}
	return freeName("id", fields), true
}

func freeName(name string, taken []string) string {
	for slices.Contains(taken, name) {
		name = "source_" + name
	}
	return name
}

func (m *Map) feature(unit int, properties jsonscan.Value, rename map[string]string, options GeoJSONOptions) (jsonscan.Value, error) {
	for name, value := range m.src.Record(unit).Members() {
		if renamed, taken := rename[name]; !taken {
			properties = properties.With(name, value)
		} else if renamed != "" {
			properties = properties.With(renamed, value)
		}
	}
	if options.Add != nil {
		for _, property := range options.Add(unit) {
			properties = properties.With(property.Name, jsonscan.Value(property.JSON))
		}
	}
	feature := jsonscan.Value{}.With("type", jsonscan.Quote("Feature"))
	if unit < len(m.src.OwnIDs) && m.src.OwnIDs[unit] != nil {
		feature = feature.With("id", m.src.OwnIDs[unit])
	}
	geometry, err := m.geometry(unit, options.Place)
	return feature.With("properties", properties).With("geometry", geometry), err
}

func (m *Map) geometry(unit int, place func(int) orb.Point) ([]byte, error) {
	var geometry orb.Geometry
	switch shape := m.Shape(unit); {
	case unit < len(m.src.Geometries) && m.src.Geometries[unit] != nil:
		return m.rewoundGeometry(m.src.Geometries[unit]), nil
	case len(shape) == 1 && !(unit < len(m.src.Multi) && m.src.Multi[unit]):
		geometry = m.rewound(shape)[0]
	case len(shape) > 0:
		geometry = m.rewound(shape)
	case m.Points() != nil:
		geometry = m.Points()[unit]
	case place != nil:
		geometry = orb.Round(place(unit))
	default:
		return nil, nil
	}
	// orb's own encoder brings a BSON library, which slows the start of every command.
	coordinates, err := json.Marshal(geometry)
	return jsonscan.Value{}.With("type", jsonscan.Quote(geometry.GeoJSONType())).With("coordinates", coordinates), err
}
