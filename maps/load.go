package maps

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"districts/grid"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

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

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// fetch returns the bytes of a file, a sample or standard input.
func fetch(name string) (read.File, error) {
	if sample, ok := findSample(name); ok {
		return sample.fetch()
	} else if name == "-" {
		return slurp(read.StandardInput, os.Stdin)
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return read.File{}, fmt.Errorf("%s: no such file or sample; check the path, or run `districts samples` for the list", name)
	} else if err != nil {
		return read.File{}, fileError(name, err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return read.File{}, fmt.Errorf("%s: %w", name, read.RefuseFolder(name))
	}
	fetched, err := slurp(name, file)
	fetched.Beside = beside(name)
	return fetched, err
}

func slurp(name string, r io.Reader) (read.File, error) {
	data, err := readAll(r)
	if err != nil {
		return read.File{}, fileError(name, err)
	}
	return read.File{Name: name, Data: data}, nil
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
	file.Decimal = text.Mark(options.Decimal)
	src, err := read.Read(file)
	if err == nil && options.Layer != "" && !src.Layered {
		err = errors.New("this format has no layers, so leave out --layer")
	}
	return assemble(name, src, err, options)
}

// beside reads a shapefile's other parts, whatever the case of their extensions.
func beside(path string) func(string) ([]byte, error) {
	return func(extension string) ([]byte, error) {
		stem := strings.TrimSuffix(strings.TrimSuffix(path, ".gz"), filepath.Ext(strings.TrimSuffix(path, ".gz")))
		for _, name := range []string{stem + extension, stem + strings.ToUpper(extension)} {
			if isFile(name) {
				file, err := fetch(name)
				return file.Data, err
			}
		}
		return nil, nil
	}
}

func fileError(name string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// readAll allocates once where the size is known.
func readAll(r io.Reader) ([]byte, error) {
	tooLarge := fmt.Errorf("the file is larger than the limit of %d GiB; split it, or simplify its shapes", source.MaxBytes>>30)
	var buffer bytes.Buffer
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > source.MaxBytes {
			return nil, tooLarge
		} else if err == nil {
			buffer.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	size, err := buffer.ReadFrom(io.LimitReader(r, source.MaxBytes+1))
	if size > source.MaxBytes {
		return nil, tooLarge
	}
	return buffer.Bytes(), err
}

func rectangle(size string) (*source.Source, error) {
	var rows, columns int
	if _, err := fmt.Sscanf(strings.ToLower(size)+"\n", "%dx%d\n", &rows, &columns); err != nil || rows < 1 || columns < 1 {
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
		return nil, fmt.Errorf("%s: %w", name, nameBrokenUnit(readErr, options.ID))
	}
	l := &loaded{name: name, src: src, queen: options.Queen, decimal: text.Mark(options.Decimal)}
	if err := l.nameUnits(options.ID); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	contacts := l.findBorders(options)
	m := newMap(l)
	m.noteFlaws(contacts)
	if src.Graph != nil && options.Queen {
		src.Notef("the file lists its borders, so --adjacency does not apply")
	}
	return m.resumed(options), nil
}
