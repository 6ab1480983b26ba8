package read

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"districts/maps/internal/source"
)

// readZip takes each map in a zip for a layer. A map may have layers of its own.
func readZip(file File) (*source.Source, error) {
	entries, err := zipEntries(file)
	if err != nil {
		return nil, err
	}
	foreign := refuseForeignEntry(file, entries)
	entries = mapEntries(entries)
	if len(entries) == 0 && foreign != nil {
		return nil, foreign
	}
	var layers []layer
	for _, entry := range entries {
		layers = append(layers, entry.asLayer())
	}
	if called := layersCalled(layers, file.Layer); len(called) > 0 {
		// An entry's name goes before that of a layer in another entry.
		entries = slices.DeleteFunc(entries, func(e zipEntry) bool { return e.name != called[0].name })
	}
	src, inner, err := readInnerLayer(entries, file.Layer)
	if src != nil || err != nil {
		return src, err
	}
	src, err = readLayer(layers, file.Layer)
	if missing, ok := err.(*noLayerError); ok {
		missing.layers = append(missing.layers, inner...)
	}
	if err != nil && foreign != nil {
		return nil, fmt.Errorf("%w; as for the rest of the zip, %w", err, foreign)
	}
	return src, err
}

// mapEntries keeps the entries that may be maps. Portals pack one map in several
// formats, and the first wins a tie, so those that keep least of it come last.
func mapEntries(entries []zipEntry) []zipEntry {
	var first, last []zipEntry
	for _, entry := range entries {
		switch kind := extension(entry.name); {
		case slices.Contains([]string{".gpkg", ".kml", ".kmz", ".csv", ".tsv"}, kind):
			last = append(last, entry)
		case slices.Contains(Extensions(), kind):
			first = append(first, entry)
		}
	}
	return append(first, last...)
}

func (e zipEntry) read(layer string) (*source.Source, error) {
	file, err := e.open()
	if err != nil {
		return nil, err
	}
	file.Layer = layer
	return Read(file)
}

func (e zipEntry) asLayer() layer {
	read := sync.OnceValues(func() (*source.Source, error) { return e.read("") })
	polygons := func() int {
		src, err := read()
		if err != nil {
			return 0
		}
		return 1 + len(src.Shapes)
	}
	return layer{e.name, polygons, read}
}

// readInnerLayer looks for a layer inside the entries. Where none has it, it returns those that they do have.
func readInnerLayer(entries []zipEntry, wanted string) (src *source.Source, others []layer, err error) {
	if wanted == "" {
		return nil, nil, nil
	}
	layered := []string{".gpkg", ".kml", ".kmz", ".topojson", ".json", ".zip", ".gz"}
	for _, entry := range entries {
		if !slices.Contains(layered, extension(entry.name)) {
			continue
		}
		src, err := entry.read(wanted)
		if missing, ok := errors.AsType[*noLayerError](err); ok {
			others = append(others, missing.layers...)
			continue
		}
		if _, found := errors.AsType[*layerError](err); found {
			return nil, nil, fmt.Errorf("%s: %w", entry.name, err)
		}
		if err == nil && src.Layered {
			return src, nil, nil
		}
	}
	return nil, others, nil
}
