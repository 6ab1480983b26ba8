package read

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/geo"
	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/sqlite"
	"districts/maps/internal/text"
)

// A GeoPackage (https://www.geopackage.org/spec/) is an SQLite database with a
// table for each layer, a table that lists them, and one of coordinate systems.
type geoPackage struct {
	*sqlite.Database
	file   File
	tables []packageTable
	notes  setting.Notes
}

// A packageTable is a table or a view of a GeoPackage.
type packageTable struct {
	*geoPackage
	name         string
	shapesColumn string // empty if it has only attributes
	systemID     string
}

func openGeoPackage(file File) (*geoPackage, error) {
	log, logErr := file.sibling(sqlite.WriteAheadLog)
	journal, journalErr := file.sibling(sqlite.RollbackJournal)
	if err := cmp.Or(logErr, journalErr); err != nil {
		return nil, err
	}
	db, err := sqlite.Open(file.Data, log, journal)
	if err != nil {
		return nil, err
	}
	p := &geoPackage{Database: db, file: file}
	if sqlite.IsHot(journal) {
		p.notes.Add("its journal shows a write that was never finished, so it is read as it was before that")
	}
	if err := p.listTables(); err != nil {
		db.Close()
		return nil, err
	}
	return p, nil
}

func (p *geoPackage) listTables() error {
	listed, err := p.Texts("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')")
	if err != nil {
		return err
	}
	names := slices.Concat(listed...)
	if !slices.Contains(names, "gpkg_contents") {
		return otherDatabase.refuse(p.file.path())
	}
	var layers [][]string
	if slices.Contains(names, "gpkg_geometry_columns") {
		layers, err = p.Texts("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY rowid")
	}
	for _, layer := range layers {
		isNamed := func(name string) bool { return strings.EqualFold(name, layer[0]) }
		if slices.ContainsFunc(names, isNamed) {
			p.tables = append(p.tables, packageTable{p, layer[0], layer[1], layer[2]})
			names = slices.DeleteFunc(names, isNamed)
		}
	}
	for _, name := range names {
		kind, _, _ := strings.Cut(name, "_")
		if !slices.Contains([]string{"gpkg", "gpkgext", "rtree", "sqlite"}, kind) {
			p.tables = append(p.tables, packageTable{geoPackage: p, name: name})
		}
	}
	return err
}

func readGeoPackage(file File) (*source.Source, error) {
	p, err := openGeoPackage(file)
	if err != nil {
		return nil, err
	}
	defer p.Close()
	var layers []layer
	for _, t := range p.tables {
		if t.shapesColumn != "" {
			layers = append(layers, layer{t.name, t.polygons, t.read})
		}
	}
	if len(layers) == 0 {
		return nil, errors.New("this GeoPackage has no layer of shapes, only tables or images")
	}
	return readLayer(layers, file.Layer)
}

// geoPackageSheets returns the table with no shapes that the file's Layer names. With
// no name it returns all such tables, unless there is a layer of shapes to read as a map.
func geoPackageSheets(file File) (sheets []Sheet, err error) {
	p, err := openGeoPackage(file)
	if err != nil {
		return nil, err
	}
	defer p.Close()
	hasShapes := slices.ContainsFunc(p.tables, func(t packageTable) bool { return t.shapesColumn != "" })
	isNamed := func(t packageTable) bool { return strings.EqualFold(t.name, file.Layer) }
	for _, t := range p.tables {
		if t.shapesColumn != "" || hasShapes && !isNamed(t) {
			continue
		}
		src := &source.Source{Notes: p.notes}
		features, err := t.features(src)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.name, err)
		}
		for _, f := range features {
			src.Records = append(src.Records, f.record)
		}
		sheet := RecordSheet(src.Records)
		sheet.Name, sheet.Notes = t.name, src.Notes
		sheets = append(sheets, sheet)
	}
	if sheets == nil {
		return nil, ErrNotATable
	}
	return sheets, nil
}

// polygons counts the features that can hold some, by the start of each geometry.
func (t packageTable) polygons() (count int) {
	const headerBytes = 96 // the longest box, and the kind that follows it
	query := fmt.Sprintf("SELECT substr(%s, 1, %d) FROM %s LIMIT %d",
		sqlite.Quote(t.shapesColumn), headerBytes, sqlite.Quote(t.name), source.MaxUnits+1)
	err := t.Each(query, func(row []sqlite.Value) error {
		blob, _ := row[0].([]byte)
		wkb, _ := cutGeometryHeader(blob)
		decoder := wkbDecoder{data: wkb}
		if kind := decoder.header(); kind != 0 && !kind.isLinear() {
			count++
		}
		return nil
	})
	if errors.Is(err, sqlite.ErrDamaged) {
		return math.MaxInt // so that the damage is reported, and no smaller layer is read in its place
	}
	if err != nil {
		t.notes.Add("the layer %s cannot be read: %v", t.name, t.withConversion(err))
	}
	return count
}

func (t packageTable) read() (*source.Source, error) {
	src := &source.Source{Notes: t.notes}
	features, err := t.features(src)
	if err != nil {
		return nil, err
	}
	if err := t.setSystem(src); err != nil {
		return nil, err
	}
	return src, addFeatures(src, features)
}

// withConversion adds a way out, since GDAL knows functions and shapes that are not known here.
func (t packageTable) withConversion(err error) error {
	if errors.Is(err, sqlite.ErrDamaged) {
		return err
	}
	return fmt.Errorf("%w; convert the layer with: %s %s", err, ogr2ogr(t.file.path(), straighten), words.Shell(t.name))
}

func (t packageTable) features(src *source.Source) (features []feature, err error) {
	columns, err := t.Texts("SELECT name, upper(type) FROM pragma_table_xinfo(?) WHERE hidden != 1", t.name)
	if err != nil {
		return nil, t.withConversion(err)
	}
	selected := []string{"NULL"} // the shapes come first
	var names, types []string
	for _, column := range columns {
		// A plus sign hides the declared type from the driver, which would rewrite dates.
		expression := "+" + sqlite.Quote(column[0])
		if t.shapesColumn != "" && strings.EqualFold(column[0], t.shapesColumn) {
			selected[0] = expression
			continue
		}
		selected = append(selected, expression)
		names = append(names, decodeText(src, []byte(column[0])))
		types = append(types, column[1])
	}
	if t.shapesColumn != "" && selected[0] == "NULL" {
		return nil, fmt.Errorf("it has no column %s for its shapes; save the file again", t.shapesColumn)
	}
	records := newRecordMaker(t.file, names)
	var decoder wkbDecoder
	var pastLimit error
	query := "SELECT " + strings.Join(selected, ", ") + " FROM " + sqlite.Quote(t.name) + " NOT INDEXED"
	err = t.Each(query, func(row []sqlite.Value) error {
		blob, _ := row[0].([]byte)
		records.room -= len(blob) // a view can repeat a shape without end
		var f feature
		f.record, pastLimit = records.record(func(field int) jsonscan.Value {
			return columnValue(src, types[field], row[1+field])
		})
		if row[0] != nil {
			f.geometry, f.fault = t.decodeGeometry(&decoder, blob)
		}
		features = append(features, f)
		if len(features) > source.MaxUnits {
			pastLimit = source.ErrTooManyUnits
		}
		return pastLimit
	})
	if err != nil && pastLimit == nil {
		return nil, t.withConversion(err)
	}
	return features, err
}

func (t packageTable) decodeGeometry(decoder *wkbDecoder, blob []byte) (geometry, error) {
	wkb, ok := cutGeometryHeader(blob)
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

func columnValue(src *source.Source, declaredType string, value sqlite.Value) jsonscan.Value {
	switch value := value.(type) {
	case int64:
		if declaredType == "BOOLEAN" {
			return strconv.AppendBool(nil, value != 0)
		}
		return strconv.AppendInt(nil, value, 10)
	case float64:
		return realValue(value, declaredType == "FLOAT")
	case string:
		return jsonscan.Quote(decodeText(src, []byte(value)))
	case []byte:
		return jsonscan.Quote(hex.EncodeToString(value))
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
	if !slices.Contains(src.Notes.In(setting.Flags), text.GuessedNote) {
		src.Notes.Add(text.GuessedNote)
	}
	decoded, _ := text.Decode(raw)
	return string(decoded)
}

func (t packageTable) setSystem(src *source.Source) error {
	columns, err := t.Texts("SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')")
	if len(columns) == 0 {
		return err
	}
	version2 := "''" // of well-known text, which an extension adds
	if slices.Contains(slices.Concat(columns...), "definition_12_063") {
		version2 = "definition_12_063"
	}
	systems, err := t.Texts("SELECT upper(organization), organization_coordsys_id, srs_name, definition, "+version2+
		" FROM gpkg_spatial_ref_sys WHERE srs_id = ?", t.systemID)
	if len(systems) == 0 {
		return err
	}
	organization, code, name, definition := systems[0][0], systems[0][1], systems[0][2], systems[0][3]
	if isUndefinedSystem(definition) {
		definition = systems[0][4]
	}
	switch {
	case organization == "EPSG" || organization == "ESRI":
		number, _ := strconv.Atoi(code)
		setSystemCode(src, number)
		if definesFlatSystem(definition) {
			src.Space = new(geo.Plane)
		}
	case !isUndefinedSystem(name):
		setSystemWKT(src, definition)
	}
	return nil
}
