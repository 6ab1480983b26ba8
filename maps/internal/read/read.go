// Package read turns the bytes of a map file into a source.Source. Each format
// is one file and one row of the table here.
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
}

type format struct {
	extensions []string
	// recognise is asked, in table order, when the extension says nothing.
	recognise func(data []byte) bool
	read      func(File) (*source.Source, error)
}

var textFormats = []format{
	{[]string{".geojson", ".json"}, looksLikeJSON, readJSON},
	{[]string{".grid"}, looksLikeGrid, readGrid},
	{[]string{".csv", ".tsv"}, looksLikeCSV, readCSV},
	{[]string{".edges"}, func([]byte) bool { return true }, readEdges},
}

// Extensions lists those of every format.
func Extensions() (all []string) {
	for _, f := range textFormats {
		all = append(all, f.extensions...)
	}
	return all
}

func find(formats []format, file File) (format, bool) {
	extension := strings.ToLower(filepath.Ext(file.Name))
	at := slices.IndexFunc(formats, func(f format) bool { return slices.Contains(f.extensions, extension) })
	if at < 0 {
		at = slices.IndexFunc(formats, func(f format) bool { return f.recognise(file.Data) })
	}
	if at < 0 {
		return format{}, false
	}
	return formats[at], true
}

// Read reads a file in the format that its extension names, or else its content.
func Read(file File) (*source.Source, error) {
	var guessed bool
	file.Data, guessed = text.Decode(file.Data)
	switch {
	case len(bytes.TrimSpace(file.Data)) == 0:
		return nil, errors.New("the file is empty")
	case bytes.IndexByte(file.Data[:min(len(file.Data), 4096)], 0) >= 0:
		return nil, errors.New("this is not a map format that districts reads; convert it to GeoJSON")
	}
	format, _ := find(textFormats, file)
	src, err := format.read(file)
	if err == nil && guessed {
		src.Notes = append(src.Notes, text.GuessedNote)
	}
	return src, err
}
