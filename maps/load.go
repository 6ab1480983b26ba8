package maps

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"districts/grid"
	"districts/internal/setting"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// IndexID names units by their position in the file, from 0.
const IndexID = naming.IndexID

// Options say how to read a map. The zero value suits most.
type Options struct {
	// ID is the property that names units, or [IndexID]. If empty, one is chosen.
	ID string
	// Queen makes any contact a border, even at a corner.
	Queen bool
	// Snap joins outlines that run together within a distance, in the map's own
	// coordinates. Zero takes only exact borders, and nil fits the distance to each pair.
	Snap *float64
	// Layer picks one of a GeoPackage, KML, TopoJSON or zip file. If empty, that with most polygons is read.
	Layer string
	// Decimal is the decimal mark, '.' or ',', of numbers that the map or a table joined
	// to it has as text. If zero, it is settled by what the numbers show.
	Decimal byte
	// Fingerprint notes the SHA-256 of each file that is read for the map, its tables and its plans.
	Fingerprint bool
}

// Load opens a map by its path, a sample's name, "grid:ROWSxCOLUMNS", or "-"
// for standard input. A file wins over a sample of the same name.
func Load(name string, options Options) (*Map, error) {
	sample, _ := findSample(name)
	if sample.gadget == "" {
		return loadSource(name, options)
	}
	gadget, err := LoadGadget(sample.gadget, name, Options{})
	if err != nil {
		return nil, err
	}
	return gadget.Map, nil
}

// loadSource is Load, but for a gadget sample it gives the map that that is built from.
func loadSource(name string, options Options) (*Map, error) {
	if size, isGrid := strings.CutPrefix(name, "grid:"); isGrid && !isFile(name) {
		src, err := rectangle(size)
		return assemble(name, src, err, options)
	}
	file, err := fetch(name)
	if err != nil {
		return nil, err
	}
	if name == "-" {
		name = file.Name
	}
	return parse(name, file, options)
}

// Extensions lists the file extensions that name a map format.
func Extensions() []string { return read.Extensions() }

// Read reads a map. The name's extension gives the format, or else the content does.
func Read(name string, r io.Reader, options Options) (*Map, error) {
	file, err := slurp(name, r)
	if err != nil {
		return nil, err
	}
	return parse(name, file, options)
}

func parse(name string, file read.File, options Options) (*Map, error) {
	file.Layer = options.Layer
	file.Queen = options.Queen
	file.Decimal = text.Mark(options.Decimal)
	seen := witness{isOn: options.Fingerprint}
	seen.watch(&file)
	src, err := read.Read(file)
	if err == nil && options.Layer != "" && !src.Layered {
		err = setting.Say("this format has no layers, so leave out %s", setting.Layer)
	}
	m, err := assemble(name, src, err, options)
	if err == nil {
		m.witness = seen
	}
	return m, err
}

func rectangle(size string) (*source.Source, error) {
	var rows, columns int
	_, err := fmt.Sscanf(strings.ToLower(size)+"\n", "%dx%d\n", &rows, &columns)
	if err != nil || rows < 1 || columns < 1 {
		return nil, errors.New("a grid is written grid:ROWSxCOLUMNS, such as grid:9x12")
	}
	if rows > source.MaxUnits/columns {
		return nil, source.ErrTooManyUnits
	}
	return &source.Source{Len: rows * columns, Cells: grid.Rectangle(rows, columns)}, nil
}

// assemble names the units of a source and finds their borders, or says why it was not read.
func assemble(name string, src *source.Source, readErr error, options Options) (*Map, error) {
	if readErr != nil {
		return nil, fmt.Errorf("%s: %w", name, naming.NameBrokenUnit(readErr, options.ID))
	}
	l := &loaded{name: name, src: src, queen: options.Queen, decimal: text.Mark(options.Decimal)}
	l.witness.isOn = options.Fingerprint
	var err error
	l.names, err = naming.Choose(src, options.ID)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	contacts := l.findBorders(options)
	m := newMap(l)
	m.noteFlaws(contacts)
	m.noteTwins()
	m.noteGaps()
	if src.Graph != nil && options.Queen && !src.KnowsCorners {
		src.Notef("the file lists its borders, so %s does not apply", setting.Adjacency)
	}
	return m.resumed(options), nil
}
