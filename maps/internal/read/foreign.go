package read

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"districts/internal/words"
)

// A foreignFormat is one that we know and do not read. GDAL converts them all.
type foreignFormat struct {
	name       string
	extensions []string
	recognise  func(data []byte) bool
	options    string // for ogr2ogr
}

// straighten has ogr2ogr replace curves by short straight lines.
const straighten = "-nlt CONVERT_TO_LINEAR"

var (
	geodatabase   = foreignFormat{name: "an Esri file geodatabase", options: straighten}
	otherDatabase = foreignFormat{name: "a plain SQLite or SpatiaLite database"}

	foreignFormats = []foreignFormat{
		{"FlatGeobuf", []string{".fgb"}, startsWith("fgb\x03"), ""},
		{"Parquet", []string{".parquet", ".geoparquet"}, startsWith("PAR1\x15"), ""},
		{"Arrow (Feather)", []string{".arrow", ".feather"}, startsWith("ARROW1\x00"), ""},
		{"GML", []string{".gml"}, xmlWith("opengis.net/gml"), straighten},
		{"OpenStreetMap data", []string{".osm"}, isOpenStreetMap, ""},
		{"MapInfo", []string{".tab", ".mif"}, isMapInfo, ""},
		{"an AutoCAD drawing", []string{".dxf"}, isDXF, straighten},
		{"an ArcInfo export", []string{".e00"}, isArcInfo, ""},
		{"an Access database", []string{".mdb"}, startsWith("\x00\x01\x00\x00Standard Jet"), ""},
		{"PMTiles", []string{".pmtiles"}, startsWith("PMTiles\x03"), ""},
	}
)

// foreignSample is how many bytes are looked at: room for the namespaces of an XML root.
const foreignSample = 4096

func xmlWith(mark string) func([]byte) bool {
	return func(data []byte) bool {
		return bytes.HasPrefix(bytes.TrimLeft(data, "\ufeff \t\r\n"), []byte("<")) &&
			bytes.Contains(data, []byte(mark)) && !looksLikeKML(data)
	}
}

func isOpenStreetMap(data []byte) bool {
	return xmlWith("<osm ")(data) || bytes.HasPrefix(data, []byte{0}) && bytes.Contains(data, []byte("OSMHeader"))
}

func firstWords(data []byte) string {
	return strings.Join(strings.Fields(strings.ToLower(string(data))), " ")
}

func isMapInfo(data []byte) bool {
	start := firstWords(data)
	return strings.HasPrefix(start, "!table !version") ||
		strings.HasPrefix(start, "version ") && strings.Contains(start, ` charset "`)
}

func isDXF(data []byte) bool { return strings.HasPrefix(firstWords(data), "0 section 2 ") }

func isArcInfo(data []byte) bool {
	return bytes.HasPrefix(data, []byte("EXP  ")) && bytes.Contains(bytes.ToUpper(data), []byte(".E00"))
}

func (f foreignFormat) refuse(path string) error {
	return fmt.Errorf("this is %s, which districts does not read; convert it with: %s",
		f.name, ogr2ogr(path, f.options))
}

// refuseForeign goes by content alone, so that a table of borders called x.tab is still read.
func refuseForeign(file File) error {
	start := file.Data[:min(len(file.Data), foreignSample)]
	for _, f := range foreignFormats {
		if f.recognise(start) {
			return f.refuse(file.path())
		}
	}
	if extension(file.Name) == ".gdbtable" {
		return geodatabase.refuse(filepath.Dir(file.path()))
	}
	return nil
}

// refuseForeignEntry names the first map in a zip that is of a foreign format, or returns nil.
func refuseForeignEntry(archive File, entries []zipEntry) error {
	for _, entry := range entries {
		inner := pathInZip(archive, entry.name)
		if extension(entry.name) == ".gdbtable" {
			return geodatabase.refuse(inner[:strings.LastIndex(inner, "/")])
		}
		for _, f := range foreignFormats {
			if slices.Contains(f.extensions, extension(entry.name)) {
				return f.refuse(inner)
			}
		}
	}
	return nil
}

// RefuseFolder says why a folder is not a map, and what to do.
func RefuseFolder(name string) error {
	entries, _ := os.ReadDir(name) // it is refused either way
	var maps []string
	for _, entry := range entries {
		if extension(entry.Name()) == ".gdbtable" {
			return geodatabase.refuse(filepath.Clean(name))
		}
		if slices.Contains(Extensions(), extension(entry.Name())) {
			maps = append(maps, filepath.Join(name, entry.Name()))
		}
	}
	if len(maps) == 0 {
		return errors.New("this is a folder; name a map file")
	}
	return fmt.Errorf("this is a folder; name a map file in it, such as %s", maps[0])
}

// StandardInput is the name of a File that was piped in.
const StandardInput = "standard input"

// path returns the name by which GDAL opens a file, even inside an archive.
func (f File) path() string { return cmp.Or(f.packedPath, f.Name) }

func pathInZip(archive File, entry string) string {
	if extension(archive.Name) != ".zip" || archive.packedPath != "" {
		return "/vsizip/{" + archive.path() + "}/" + entry
	}
	return "/vsizip/" + archive.path() + "/" + entry
}

// ogr2ogr returns the command that makes a GeoPackage of a file, ready to be pasted.
func ogr2ogr(path, options string) string {
	path = strings.Replace(path, StandardInput, "FILE", 1)
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return strings.TrimSpace("ogr2ogr "+options) + " converted.gpkg " + words.Shell(path)
}
