// Package read turns the bytes of a map file into a source.Source. Each format
// is one file and one row of a table here.
package read

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// A File is a map's bytes, and how to read them.
type File struct {
	Name string
	Data []byte
	// Layer picks among several in one file. If empty, the one with most polygons is read.
	Layer string
	// Beside returns the file of the same name with another extension, or nil. It may be nil.
	Beside func(extension string) ([]byte, error)

	wrappers  int        // the archives that it is inside
	allowance *allowance // of the outermost of them
}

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
		{[]string{".zip"}, startsWith("PK\x03\x04"), readZip},
		{[]string{".shp"}, startsWith("\x00\x00\x27\x0a"), readShapefile},
	}
}

// Text formats go by their extension, or else to the first that recognises the content.
var textFormats = []format{
	{[]string{".geojson", ".json", ".topojson", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"}, looksLikeJSON, readJSON},
	{[]string{".grid"}, looksLikeGrid, readGrid},
	{[]string{".csv", ".tsv"}, looksLikeCSV, readCSV},
	{[]string{".gal"}, looksLikeGAL, readGAL},
	{[]string{".edges"}, func([]byte) bool { return true }, readEdges},
}

// Extensions lists those of every format.
func Extensions() (all []string) {
	for _, f := range slices.Concat(binaryFormats(), textFormats) {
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
	switch extension(file.Name) {
	case ".gz": // browsers unpack these, and keep the name
		file.Name = file.Name[:len(file.Name)-len(".gz")]
	case ".zip", ".shp":
		return nil, errors.New("the content is not what the extension says; the download may have failed")
	case ".dbf", ".shx", ".prj", ".cpg":
		return nil, errors.New("this is one part of a shapefile; open the .shp beside it")
	}
	var guessed bool
	file.Data, guessed = text.Decode(file.Data)
	switch start := bytes.TrimSpace(file.Data); {
	case len(start) == 0:
		return nil, errors.New("the file is empty")
	case bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0 || start[0] == '<' && extension(file.Name) != ".edges":
		return nil, errors.New("this is not a map format that districts reads; convert it to GeoJSON")
	}
	at := slices.IndexFunc(textFormats, func(f format) bool { return slices.Contains(f.extensions, extension(file.Name)) })
	if at < 0 {
		at = slices.IndexFunc(textFormats, func(f format) bool { return f.recognise(file.Data) })
	}
	src, err := textFormats[at].read(file)
	if err == nil && guessed {
		src.Notes = append(src.Notes, text.GuessedNote)
	}
	return src, err
}
