package read

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/sqlite"
	"districts/maps/internal/text"
)

// A GeoPackage (https://www.geopackage.org/spec/) is an SQLite database with a
// table for each layer, a table that lists them, and one of coordinate systems.
type geoPackage struct {
	file File
	db   *sqlite.Database
}

// A featureTable is a layer of a GeoPackage.
type featureTable struct {
	geoPackage
	name         string
	shapesColumn string
	systemID     int64
}

func readGeoPackage(file File) (*source.Source, error) {
	log, err := file.sibling(path.Ext(file.Name) + "-wal")
	if err != nil {
		return nil, err
	}
	db, err := sqlite.Open(file.Data, log)
	if err != nil {
		return nil, err
	}
	if db.Table("gpkg_contents") == nil {
		return nil, otherDatabase.refuse(file.path())
	}
	pack := geoPackage{file, db}
	listed, err := pack.selectAll("gpkg_geometry_columns", "table_name", "column_name", "srs_id")
	if err != nil {
		return nil, err
	}
	if len(listed) == 0 {
		return nil, errors.New("this GeoPackage has no layer of shapes, only tables or images")
	}
	var layers []layer
	seen := map[*sqlite.Table]bool{}
	for _, row := range listed {
		t := featureTable{pack, string(row[0].Bytes), string(row[1].Bytes), row[2].Integer}
		if table := db.Table(t.name); table != nil && !seen[table] {
			seen[table] = true
			layers = append(layers, layer{t.name, t.polygons, t.read})
		}
	}
	return readLayer(layers, file.Layer)
}

// selectAll returns some columns of every row of a table, or nothing if there is no such table.
func (p geoPackage) selectAll(name string, columns ...string) ([][]sqlite.Value, error) {
	table := p.db.Table(name)
	if table == nil {
		return nil, nil
	}
	rows, err := table.Rows()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	selected := make([][]sqlite.Value, len(rows))
	var values []sqlite.Value
	for i, row := range rows {
		values, err = table.Values(row, values)
		if err != nil {
			return nil, err
		}
		for _, column := range columns {
			at := table.Column(column)
			if at < 0 {
				return nil, fmt.Errorf("the table %s has no column %s; save the file again", name, column)
			}
			selected[i] = append(selected[i], values[at])
		}
	}
	return selected, nil
}

// polygons counts the features that can hold some, by the start of each geometry.
func (t featureTable) polygons() int {
	rows, err := t.selectAll(t.name, t.shapesColumn)
	if errors.Is(err, sqlite.ErrDamaged) {
		return math.MaxInt // so that the damage is reported, and no smaller layer is read in its place
	}
	count := 0
	for _, row := range rows {
		wkb, _ := cutGeometryHeader(row[0].Bytes)
		decoder := wkbDecoder{data: wkb}
		if kind := decoder.header(); kind != 0 && !kind.isLinear() {
			count++
		}
	}
	return count
}

func (t featureTable) read() (*source.Source, error) {
	table := t.db.Table(t.name)
	rows, err := table.Rows()
	if errors.Is(err, sqlite.ErrNotPlain) {
		return nil, t.withConversion(err)
	}
	if err != nil {
		return nil, err
	}
	if len(rows) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	src := &source.Source{}
	features, err := t.decodeRows(src, table, rows)
	if err != nil {
		return nil, err
	}
	if err := t.setSystem(src); err != nil {
		return nil, err
	}
	return src, addFeatures(src, features)
}

func (t featureTable) withConversion(err error) error {
	return fmt.Errorf("%w; convert the layer with: %s %s", err, ogr2ogr(t.file.path(), straighten), shellWord(t.name))
}

func (t featureTable) decodeRows(src *source.Source, table *sqlite.Table, rows []sqlite.Row) ([]feature, error) {
	shapes := table.Column(t.shapesColumn)
	if shapes < 0 {
		return nil, fmt.Errorf("it has no column %s for its shapes; save the file again", t.shapesColumn)
	}
	var fields []int // columns
	var names []string
	for at, column := range table.Columns {
		if at != shapes {
			fields = append(fields, at)
			names = append(names, decodeText(src, []byte(column.Name)))
		}
	}
	records := newRecordMaker(t.file, names)
	features := make([]feature, len(rows))
	var decoder wkbDecoder
	var values []sqlite.Value
	for i, row := range rows {
		var err error
		values, err = table.Values(row, values)
		if err != nil {
			return nil, err
		}
		f := &features[i]
		f.record, err = records.record(func(field int) jsonscan.Value {
			return columnValue(src, table.Columns[fields[field]], values[fields[field]])
		})
		if err != nil {
			return nil, err
		}
		f.geometry, f.fault = t.decodeGeometry(&decoder, values[shapes])
	}
	return features, nil
}

func (t featureTable) decodeGeometry(decoder *wkbDecoder, value sqlite.Value) (geometry, error) {
	if value.Kind == sqlite.Null {
		return geometry{}, nil
	}
	wkb, ok := cutGeometryHeader(value.Bytes)
	if !ok {
		return geometry{}, errCutGeometry
	}
	decoded, err := decoder.decode(wkb)
	if errors.Is(err, errCurved) {
		err = t.withConversion(err)
	}
	return decoded, err
}

// cutGeometryHeader takes off what a GeoPackage puts before well-known binary:
// "GP", a version, flags, a system's id, and a box whose size the flags give.
func cutGeometryHeader(blob []byte) (wkb []byte, ok bool) {
	const fixedSize, flagsAt = 8, 3
	if len(blob) < fixedSize || !bytes.HasPrefix(blob, []byte("GP")) {
		return nil, false
	}
	boxSizes := []int{0, 32, 48, 48, 64}
	box := int(blob[flagsAt]>>1) & 7
	if box >= len(boxSizes) || len(blob) < fixedSize+boxSizes[box] {
		return nil, false
	}
	return blob[fixedSize+boxSizes[box]:], true
}

func columnValue(src *source.Source, column sqlite.Column, value sqlite.Value) jsonscan.Value {
	switch value.Kind {
	case sqlite.Integer:
		if column.Type == "BOOLEAN" {
			return strconv.AppendBool(nil, value.Integer != 0)
		}
		return strconv.AppendInt(nil, value.Integer, 10)
	case sqlite.Real:
		return realValue(value.Real, column.Type == "FLOAT")
	case sqlite.Text:
		return jsonscan.Quote(decodeText(src, value.Bytes))
	case sqlite.Blob:
		return jsonscan.Quote(hex.EncodeToString(value.Bytes))
	}
	return nil
}

// realValue writes the fewest digits that give a number back, and null for one that JSON lacks.
func realValue(x float64, singlePrecision bool) jsonscan.Value {
	var written []byte
	if singlePrecision && float64(float32(x)) == x {
		written, _ = json.Marshal(float32(x))
	} else {
		written, _ = json.Marshal(x)
	}
	return written
}

// decodeText mends text that was copied in from a shapefile without being converted.
func decodeText(src *source.Source, raw []byte) string {
	if utf8.Valid(raw) {
		return string(raw)
	}
	if !slices.Contains(src.Notes, text.GuessedNote) {
		src.Notes = append(src.Notes, text.GuessedNote)
	}
	decoded, _ := text.Decode(raw)
	return string(decoded)
}

func (t featureTable) setSystem(src *source.Source) error {
	systems, err := t.selectAll("gpkg_spatial_ref_sys",
		"srs_id", "organization", "organization_coordsys_id", "definition")
	for _, row := range systems {
		if row[0].Integer != t.systemID {
			continue
		}
		organization := strings.ToUpper(string(row[1].Bytes))
		definition := string(row[3].Bytes)
		if organization != "EPSG" && organization != "ESRI" {
			setSystemWKT(src, definition)
			break
		}
		setSystemCode(src, int(row[2].Integer))
		if definesFlatSystem(definition) {
			src.Space = new(geo.Plane)
		}
		break
	}
	return err
}
