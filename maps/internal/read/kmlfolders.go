package read

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb/planar"

	"districts/geo"
	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// Folders serve two ends in KML: they part one map, as by county, or they hold
// several, as the House and the Senate. The shapes tell which. Folders that lie
// side by side are read together, and those that lie over one another are layers.

func readKML(file File) (*source.Source, error) {
	doc, err := parseKML(file.Data)
	if err != nil {
		return nil, err
	}
	if len(doc.placemarks) == 0 && doc.links > 0 {
		return nil, errors.New("it only links to other files, which districts does not fetch; " +
			"open it in Google Earth and save the places themselves")
	}
	doc.nameFolders()
	src, err := doc.readFolders(file)
	if err == nil && doc.links > 0 {
		src.Notef("links to other files were not followed (%d)", doc.links)
	}
	return src, err
}

func (d *kmlDocument) readFolders(file File) (*source.Source, error) {
	if file.Layer != "" {
		var layers []layer
		for _, folder := range d.folders {
			layers = append(layers, d.layer(file, folder.name, d.placemarks[folder.from:folder.to]))
		}
		return readLayer(layers, file.Layer)
	}
	layers := d.innermostLayers(file)
	if len(layers) > 1 && d.foldersOverlap() {
		return readLayer(layers, "")
	}
	src, err := d.source(file, d.placemarks)
	if err == nil && len(layers) > 1 {
		src.Notef("reading all %d folders, since they lie side by side; choose among %s with %s",
			len(layers), layerNames(layers), setting.Layer)
	}
	return src, err
}

// nameFolders gives each folder that holds placemarks a name of its own, and drops the others.
// A folder with no name is kept only for placemarks directly in it.
func (d *kmlDocument) nameFolders() {
	innermost := map[*kmlFolder]bool{}
	for _, mark := range d.placemarks {
		innermost[mark.folder] = true
	}
	d.folders = slices.DeleteFunc(d.folders, func(f *kmlFolder) bool {
		return !innermost[f] && (f.from == f.to || f.name == "")
	})
	// A Document often has the name of a Folder in it. The name then means the Folder.
	names := namer{}
	for _, wanted := range []bool{true, false} {
		for _, folder := range d.folders {
			if innermost[folder] == wanted {
				folder.name = names.unique(cmp.Or(folder.name, "unnamed"))
			}
		}
	}
}

// innermostLayers has a layer for each folder with polygons directly in it.
func (d *kmlDocument) innermostLayers(file File) []layer {
	own := map[*kmlFolder][]placemark{}
	for _, mark := range d.placemarks {
		own[mark.folder] = append(own[mark.folder], mark)
	}
	var layers []layer
	for _, folder := range d.folders {
		if l := d.layer(file, folder.name, own[folder]); l.polygons() > 0 {
			layers = append(layers, l)
		}
	}
	return layers
}

func (d *kmlDocument) layer(file File, name string, marks []placemark) layer {
	polygons := func() (count int) {
		for _, mark := range marks {
			count += min(1, len(mark.shape))
		}
		return count
	}
	return layer{name, polygons, func() (*source.Source, error) { return d.source(file, marks) }}
}

// overlapProbes is about how many placemarks are tried, each against all the others.
// More would notice a smaller overlap, at the cost of a pass over the map each.
const overlapProbes = 64

// foldersOverlap reports whether the middle of some placemark lies in one of
// another folder. It tries the first in each folder, and others spread over the file.
func (d *kmlDocument) foldersOverlap() bool {
	var areas, probes []*placemark
	seen := map[*kmlFolder]bool{}
	for i := range d.placemarks {
		mark := &d.placemarks[i]
		if len(mark.shape) == 0 {
			continue
		}
		opensFolder := !seen[mark.folder] && len(seen) < overlapProbes
		if opensFolder || len(areas)%(1+len(d.placemarks)/overlapProbes) == 0 {
			probes = append(probes, mark)
		}
		seen[mark.folder] = true
		areas = append(areas, mark)
	}
	return slices.ContainsFunc(probes, func(probe *placemark) bool {
		middle := geo.Anchor(probe.shape)
		return slices.ContainsFunc(areas, func(other *placemark) bool {
			return other.folder != probe.folder && planar.MultiPolygonContains(other.shape, middle)
		})
	})
}

// source makes a unit of each placemark, with the fields that any of them has.
func (d *kmlDocument) source(file File, marks []placemark) (*source.Source, error) {
	fields := d.fields(marks)
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.name
	}
	records := newRecordMaker(file, names)
	src := &source.Source{}
	for i, field := range fields {
		if field.described {
			src.NotIDs = append(src.NotIDs, records.names[i])
		}
	}
	features := make([]feature, len(marks))
	for i, mark := range marks {
		record, err := records.record(func(field int) jsonscan.Value { return fields[field].value(i) })
		if err != nil {
			return nil, err
		}
		features[i] = feature{record: record, geometry: mark.geometry, fault: mark.fault}
	}
	return src, addFeatures(src, features)
}

// A kmlField holds the values of those placemarks that have one.
type kmlField struct {
	name    string
	cells   map[int]string
	numbers bool
	// described says that it comes from a table in the description.
	described bool
}

func (f *kmlField) value(mark int) jsonscan.Value {
	cell, ok := f.cells[mark]
	if !ok {
		return nil
	}
	return typedValue(cell, f.numbers)
}

// fields lists the placemarks' own Name and description, as GDAL calls them, and their data.
func (d *kmlDocument) fields(marks []placemark) []*kmlField {
	name := &kmlField{name: "Name", cells: map[int]string{}}
	description := &kmlField{name: "description", cells: map[int]string{}}
	var fields []*kmlField
	byName := map[string]*kmlField{}
	for i, mark := range marks {
		if mark.name != "" {
			name.cells[i] = mark.name
		}
		if mark.description != "" {
			description.cells[i] = mark.description
		}
		data, described := mark.data, len(mark.data) == 0
		if described {
			data = describedData(mark.description)
		}
		for _, datum := range data {
			if byName[datum.field] == nil {
				byName[datum.field] = &kmlField{name: datum.field, cells: map[int]string{}, described: described}
				fields = append(fields, byName[datum.field])
			}
			byName[datum.field].cells[i] = datum.value
		}
	}
	for _, field := range fields {
		field.numbers = d.holdsNumbers(field)
	}
	for _, own := range []*kmlField{description, name} {
		takesName := func(f *kmlField) bool { return !f.described && strings.EqualFold(f.name, own.name) }
		if slices.ContainsFunc(fields, takesName) {
			own.name = "Placemark_" + own.name
		}
		if len(own.cells) > 0 {
			fields = slices.Insert(fields, 0, own)
		}
	}
	return fields
}

// holdsNumbers goes by the Schema, or else by the values.
func (d *kmlDocument) holdsNumbers(field *kmlField) bool {
	switch strings.TrimPrefix(d.types[field.name], "xsd:") {
	case "int", "uint", "short", "ushort", "float", "double":
		return true
	case "":
		return areNumbers(field.name, slices.Collect(maps.Values(field.cells)))
	}
	return false
}
