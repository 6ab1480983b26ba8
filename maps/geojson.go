package maps

import (
	"bufio"
	"cmp"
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
	g := m.newGeoJSONWriter(options)
	member, err := json.Marshal(g.saved)
	if err != nil {
		return err
	}
	head := jsonscan.Value{}.With("type", jsonscan.Quote("FeatureCollection")).With(source.SavedMember, member)
	return m.writeCollection(w, head, len(g.units), func(i int) (jsonscan.Value, error) { return g.feature(g.units[i]) })
}

// writeCollection writes the members of head, the coordinate system, and so many features.
func (m *Map) writeCollection(
	w *bufio.Writer, head jsonscan.Value, count int, featureAt func(int) (jsonscan.Value, error),
) error {
	if m.src.CRS != nil {
		head = head.With("crs", m.src.CRS)
	}
	w.Write(head[:len(head)-1]) // left open for the features
	w.WriteString(`,"features":[`)
	for i := range count {
		feature, err := featureAt(i)
		if err != nil {
			return err
		}
		if i > 0 {
			w.WriteByte(',')
		}
		w.WriteByte('\n')
		w.Write(feature)
	}
	_, err := w.WriteString("\n]}\n")
	return err
}

// A geoJSONWriter holds what is settled once for all the features of a file.
type geoJSONWriter struct {
	*describer
	options GeoJSONOptions
	saved   source.Saved
	// renamed has the new names of the map's own properties that give way. An empty one drops it.
	renamed map[string]string
	addID   bool
}

func (m *Map) newGeoJSONWriter(options GeoJSONOptions) *geoJSONWriter {
	g := &geoJSONWriter{describer: m.newDescriber(options.Work), options: options, renamed: map[string]string{}}
	g.saved = g.collection()
	fields := m.Fields()
	g.makeRoom(fields)
	g.saved.ID, g.addID = m.exportedIDField(fields, len(g.units))
	g.saved.ID = cmp.Or(g.renamed[g.saved.ID], g.saved.ID)
	if options.Work != nil {
		g.saved.Size = cmp.Or(options.Work.Size, m.question.Size)
		g.saved.Work = m.describeWork(*options.Work, g.renamed)
	}
	return g
}

// makeRoom frees the names of the added properties.
func (g *geoJSONWriter) makeRoom(fields []string) {
	var earlier []string // the properties of an earlier plan of ours
	if g.src.Saved != nil {
		earlier = g.src.Saved.Added
	}
	if g.options.Add == nil {
		g.saved.Added = earlier
		return
	}
	if len(g.units) > 0 {
		for _, property := range g.options.Add(g.units[0]) {
			g.renamed[property.Name] = freeName(property.Name, fields)
			g.saved.Added = append(g.saved.Added, property.Name)
		}
	}
	for _, name := range earlier {
		g.renamed[name] = ""
	}
}

// exportedIDField returns what will name so many written units, and whether that property must be added.
func (m *Map) exportedIDField(fields []string, units int) (field string, add bool) {
	unchanged := units == m.src.Len && m.graph.Len() == m.src.Len
	hasIDField := slices.ContainsFunc(fields, func(f string) bool { return strings.EqualFold(f, "id") })
	switch {
	case m.names.IDField == IndexID && unchanged && m.src.Position(units-1) == units-1:
		return IndexID, false
	case m.names.IDField != IndexID && slices.Contains(fields, m.names.IDField):
		return m.names.IDField, false
	case m.names.IDField == "" && m.src.OwnIDs != nil && !hasIDField:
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

func (g *geoJSONWriter) feature(unit int) (jsonscan.Value, error) {
	geometry, err := g.geometry(unit, g.options.Place)
	if err != nil {
		return nil, err
	}
	share, err := json.Marshal(g.unit(unit))
	if err != nil {
		return nil, err
	}
	feature := jsonscan.Value{}.With("type", jsonscan.Quote("Feature"))
	if unit < len(g.src.OwnIDs) && g.src.OwnIDs[unit] != nil {
		feature = feature.With("id", g.src.OwnIDs[unit])
	}
	feature = feature.With("properties", g.properties(unit))
	feature = feature.With("geometry", geometry)
	return feature.With(source.SavedMember, share), nil
}

func (g *geoJSONWriter) properties(unit int) (properties jsonscan.Value) {
	if g.addID || unit >= g.src.Len {
		properties = properties.With(g.saved.ID, jsonscan.Quote(g.ID(unit)))
	}
	for name, value := range g.src.Record(unit).Members() {
		renamed, givesWay := g.renamed[name]
		switch {
		case !givesWay:
			properties = properties.With(name, value)
		case renamed != "":
			properties = properties.With(renamed, value)
		}
	}
	if g.options.Add != nil {
		for _, property := range g.options.Add(unit) {
			properties = properties.With(property.Name, jsonscan.Value(property.JSON))
		}
	}
	return properties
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
	return encodeGeometry(geometry)
}

func encodeGeometry(geometry orb.Geometry) (jsonscan.Value, error) {
	// orb's own encoder brings a BSON library, which slows the start of every command.
	coordinates, err := json.Marshal(geometry)
	return jsonscan.Value{}.With("type", jsonscan.Quote(geometry.GeoJSONType())).With("coordinates", coordinates), err
}
