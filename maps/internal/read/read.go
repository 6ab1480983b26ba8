// Package read turns the bytes of a map file into a source.Source. Each format
// is one file and one row of a table here.
package read

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"districts/maps/internal/source"
	"districts/maps/internal/sqlite"
	"districts/maps/internal/text"
)

// A File is a map's bytes, and how to read them.
type File struct {
	Name string
	Data []byte
	// Layer picks among several in one file. If empty, the one with most polygons is read.
	Layer string
	// Decimal is the decimal mark of a table's numbers, if it was given.
	Decimal text.Mark
	// Queen keeps the neighbours that a list says meet only at a point.
	Queen bool
	// Beside returns the file of a [SiblingName], or nil. It may be nil.
	Beside func(ending string) ([]byte, error)

	wrappers   int        // the archives that it is inside
	allowance  *allowance // of the outermost of them
	packedPath string     // its name to GDAL, if it is inside one
}

// sibling is Beside, for a file that may have none.
func (f File) sibling(ending string) ([]byte, error) {
	if f.Beside == nil {
		return nil, nil
	}
	return f.Beside(ending)
}

// SiblingName returns a file's name with another extension, or with a journal's ending added.
func SiblingName(name, ending string) string {
	name = strings.TrimSuffix(name, ".gz")
	if IsJournal(ending) {
		return name + ending
	}
	return withoutExtension(name) + ending
}

// IsJournal reports whether an ending is that of a database's journal.
func IsJournal(ending string) bool { return strings.HasPrefix(ending, "-") }

type format struct {
	extensions []string
	recognise  func(data []byte) bool
	read       func(File) (*source.Source, error)
}

func startsWith(magic string) func([]byte) bool {
	return func(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }
}

// Binary formats are known by their first bytes, whatever they are called.
func binaryFormats() []format {
	return []format{
		{[]string{".gz"}, startsWith("\x1f\x8b"), readGzip},
		{[]string{".zip", ".kmz"}, startsWith("PK\x03\x04"), readZip},
		{[]string{".shp"}, startsWith("\x00\x00\x27\x0a"), readShapefile},
		{[]string{".gpkg"}, startsWith(sqlite.Magic), readGeoPackage},
	}
}

var jsonExtensions = []string{".geojson", ".json", ".topojson", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"}

// Text formats go by their extension, or else to the first that recognises the content.
func textFormats() []format {
	return []format{
		{jsonExtensions, looksLikeJSON, readJSON},
		{[]string{".kml"}, looksLikeKML, readKML},
		{[]string{".grid"}, looksLikeGrid, readGrid},
		{[]string{".csv", ".tsv"}, looksLikeCSV, readCSV},
		{[]string{".gal"}, looksLikeGAL, readGAL},
		{[]string{".edges"}, func([]byte) bool { return true }, readEdges},
	}
}

// Extensions lists those of every format.
func Extensions() (all []string) {
	for _, f := range slices.Concat(binaryFormats(), textFormats()) {
		all = append(all, f.extensions...)
	}
	return all
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

// Read reads a file in the format that its extension names, or else its content.
func Read(file File) (*source.Source, error) {
	for _, f := range binaryFormats() {
		if f.recognise(file.Data) {
			return f.read(file)
		}
	}
	if err := refuseForeign(file); err != nil {
		return nil, err
	}
	switch extension(file.Name) {
	case ".gz": // browsers unpack these, and keep the name
		file.packedPath = file.path()
		file.Name = file.Name[:len(file.Name)-len(".gz")]
	case ".zip", ".kmz", ".shp", ".gpkg":
		if !looksLikeKML(file.Data) { // some servers call it .kmz without packing it
			return nil, errWrongContent
		}
	case ".dbf", ".shx", ".prj", ".cpg":
		return nil, errors.New("this is one part of a shapefile; open the .shp beside it")
	}
	return readText(file)
}

var errWrongContent = errors.New("the content is not what the extension says; the download may have failed")

func readText(file File) (*source.Source, error) {
	if looksLikeKML(file.Data) && !utf8.Valid(file.Data) {
		file.Data = decodeDeclared(file.Data)
	}
	var guessed bool
	file.Data, guessed = text.Decode(file.Data)
	read, err := textReader(file)
	if err != nil {
		return nil, err
	}
	src, err := read(file)
	if err == nil && guessed {
		src.Notes.Add(text.GuessedNote)
	}
	return src, err
}

func textReader(file File) (func(File) (*source.Source, error), error) {
	start := bytes.TrimSpace(file.Data)
	if len(start) == 0 {
		return nil, errors.New("the file is empty")
	}
	kind := extension(file.Name)
	isBinary := bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0
	isMarkup := start[0] == '<' && kind != ".edges"
	if isMarkup && looksLikeKML(start) {
		return readKML, nil
	}
	if isBinary || isMarkup {
		return nil, errors.New("this is not a map format that districts reads; convert it to GeoJSON")
	}
	formats := textFormats()
	at := slices.IndexFunc(formats, func(f format) bool { return slices.Contains(f.extensions, kind) })
	if at < 0 {
		at = slices.IndexFunc(formats, func(f format) bool { return f.recognise(file.Data) })
	}
	return formats[at].read, nil
}
