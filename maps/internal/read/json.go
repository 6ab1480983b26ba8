package read

import (
	"errors"
	"fmt"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

func looksLikeJSON(data []byte) bool {
	first := jsonscan.New(data).Peek()
	return first == '{' || first == '['
}

// A document is the top level of a JSON file, with its features only skimmed.
type document struct {
	scanner     *jsonscan.Scanner
	members     map[string]jsonscan.Value
	features    []int // offsets
	hasFeatures bool
}

func (d *document) kind() string { return strings.ToLower(d.members["type"].Text()) }

// readJSON tells the formats written in JSON apart by their members.
func readJSON(file File) (*source.Source, error) {
	d := &document{scanner: jsonscan.New(file.Data), members: map[string]jsonscan.Value{}}
	if err := d.skim(); err != nil {
		return nil, err
	}
	src, err := d.read(file)
	if err == nil {
		d.noteCutShort(src)
	}
	return src, err
}

func (d *document) read(file File) (*source.Source, error) {
	switch kind := d.kind(); {
	case kind == "topology":
		return readTopology(d, file.Layer)
	case d.isNetwork():
		return readDualGraph(d)
	case d.isEsri():
		return readEsri(d)
	case isListOfRows(file.Data):
		return nil, setting.Say("this JSON is a table and not a map; add it to a map with %s", setting.Join)
	case d.hasFeatures:
		return readFeatures(d)
	case kind == "featurecollection":
		return nil, errors.New(`the FeatureCollection has no list of "features"`)
	case isNeighbourLists(file.Data):
		return readNeighbourLists(file.Data)
	case kind == "":
		return nil, errors.New(`this JSON is not a map: it has no "type", "features" or "nodes"`)
	}
	return nil, fmt.Errorf("%q is not a GeoJSON type; a map is a FeatureCollection of polygons",
		d.members["type"].Text())
}

func (d *document) skim() error {
	s := d.scanner
	switch s.Peek() {
	case '[':
		d.skimFeatures()
	case '{':
		// Several objects in a row are a feature a line, or collections joined end to end.
		for s.Peek() == '{' {
			d.skimObject()
			s.Take(',')
		}
	default:
		s.Raw()
		if s.Err() == nil {
			return errors.New("this JSON is not a map: it is not an object")
		}
	}
	const endOfFile = 0x1a // the mark of DOS
	s.Take(endOfFile)
	if s.Peek() != 0 {
		for range s.Members() { // to be told what stands there instead
		}
	}
	if s.Err() != nil {
		// Skimming may have run past the first fault. A proper reading stops at it.
		again := s.At(0)
		for again.Peek() != 0 {
			again.Raw()
		}
		if again.Err() != nil {
			return again.Err()
		}
	}
	return s.Err()
}

func (d *document) skimObject() {
	s := d.scanner
	start := s.Offset()
	isCollection := false
	// Of pages joined end to end, only the last can say that more were left on the server.
	for _, key := range []string{"type", "properties", "exceededtransferlimit"} {
		delete(d.members, key)
	}
	for key := range s.Members() {
		switch {
		case strings.EqualFold(key, "features") && s.Peek() == '[':
			d.skimFeatures()
			isCollection = true
		case key == "geometry":
			s.Skim()
		default:
			d.members[strings.ToLower(key)] = s.Raw()
		}
	}
	if kind := d.kind(); !isCollection && (kind == "feature" || isGeometry(kind)) {
		d.features = append(d.features, start)
		d.hasFeatures = true
	}
}

func (d *document) skimFeatures() {
	d.hasFeatures = true
	for range d.scanner.Elements() {
		d.features = append(d.features, d.scanner.Offset())
		d.scanner.Skim()
	}
}
