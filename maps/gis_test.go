package maps_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"districts/internal/setting"
	"districts/maps"
	reader "districts/maps/internal/read"
)

// geoPackage returns the layers that testdata/layers.sh describes.
func geoPackage(t testing.TB) string {
	file, err := os.Open("testdata/layers.gpkg.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func kml(parts ...string) string {
	return `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>all</name>` +
		strings.Join(parts, "\n") + "</Document></kml>"
}

func folder(name string, parts ...string) string {
	return "<Folder><name>" + name + "</name>" + strings.Join(parts, "\n") + "</Folder>"
}

func placemark(name, content string) string {
	return "<Placemark><name>" + name + "</name>" + content + "</Placemark>"
}

func boundary(side, coordinates string) string {
	return fmt.Sprintf("<%sBoundaryIs><LinearRing><coordinates>%s</coordinates></LinearRing></%[1]sBoundaryIs>",
		side, coordinates)
}

func kmlSquare(x int) string {
	return "<Polygon>" + boundary("outer", fmt.Sprintf("%d,0 %d,0,9\n\t%[2]d, 1 %[1]d,1", x, x+1)) + "</Polygon>"
}

const kmlData = `<ExtendedData><Data name="votes"><displayName>Votes</displayName><value>12</value></Data>
	<SchemaData><SimpleData name="ward">7</SimpleData><SimpleData name="pop"><![CDATA[1.5]]></SimpleData></SchemaData>
	</ExtendedData>`

// A reading is what a file should give. Its parts that are empty are not checked.
type reading struct {
	name, content, layer string

	borders string // as summary gives them
	record  string // of the first unit
	system  string // a part of its name
	note    string // a part of one
	refusal string // a part of the error
}

func checkReadings(t *testing.T, readings ...reading) {
	t.Helper()
	for i, r := range readings {
		t.Run(fmt.Sprint(i, " ", r.name), r.check)
	}
}

func (r reading) check(t *testing.T) {
	m, err := read(r.name, r.content, maps.Options{Layer: r.layer})
	if r.refusal != "" {
		if err == nil || !strings.Contains(err.Error(), r.refusal) {
			t.Errorf("want the error %q: %v", r.refusal, err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if r.borders != "" && summary(m) != r.borders {
		t.Errorf("borders: got %s, want %s", summary(m), r.borders)
	}
	src, err := reader.Read(reader.File{Name: r.name, Data: []byte(r.content), Layer: r.layer})
	if err != nil {
		t.Fatal(err)
	}
	if r.record != "" && string(src.Record(0)) != r.record {
		t.Errorf("fields: got %s, want %s", src.Record(0), r.record)
	}
	if !strings.Contains(string(src.CRS), r.system) {
		t.Errorf("system: got %s, want %s", src.CRS, r.system)
	}
	if !strings.Contains(strings.Join(src.Notes.In(setting.Flags), "\n"), r.note) {
		t.Errorf("notes: got %q, want %q", src.Notes, r.note)
	}
}

func TestGeoPackage(t *testing.T) {
	const wards = "Zürich|ring east|ring nowhere"
	file := geoPackage(t)
	archive := zipped("readme.txt", "hello", "data/m.gpkg", file)
	checkReadings(t,
		reading{
			name: "m.gpkg", content: file, borders: wards, system: "26915", note: "reading the layer main.wards",
			record: `{"fid":1,"NAME":"ring","POP":-70000,"SHARE":0.1,"URBAN":true}`,
		},
		reading{name: "unnamed", content: gzipped(file), layer: "MAIN.straight", borders: "a|b"},
		reading{name: "m.zip", content: archive, borders: wards},
		reading{name: "m.zip", content: archive, layer: "m", borders: wards},
		reading{name: "m.zip", content: archive, layer: "main.straight", borders: "a|b"},
		reading{name: "m.zip", content: archive, layer: "x", refusal: "the layers are data/m.gpkg, "},
		reading{
			name: "m.zip", content: archive, layer: "arcs",
			refusal: "converted.gpkg /vsizip/m.zip/data/m.gpkg arcs",
		},
		reading{name: "m.gpkg", content: file, layer: "main.typo", refusal: `there is no layer "main.typo"`},
		reading{name: "m.gpkg", content: file, layer: "wells", refusal: "is a polygon"},
		reading{name: "m.gpkg", content: file, layer: "arcs", refusal: `(NAME "pond"): it is a CurvePolygon`},
		reading{name: "m.gpkg", content: file, layer: "chosen", refusal: `(NAME "pond"): it is a CurvePolygon`},
		reading{name: "m.gpkg", content: file[:len(file)/2], refusal: "cut off"},
		reading{name: "m.gpkg", content: "<html>Not found", refusal: "the download may have failed"},
		reading{name: "m.db", content: strings.ReplaceAll(file, "gpkg_", "mine_"), refusal: "a plain SQLite"},
	)
}

func TestKMLShapesAndFields(t *testing.T) {
	const hole = "1,1 2,1 2,2 1,2"
	ring := "<Polygon>" + boundary("inner", hole) + boundary("outer", "0,0 3,0 3,3 0,3") + "</Polygon>"
	filling := "<Polygon>" + boundary("outer", hole) + "</Polygon>"
	const point = "<Point><coordinates>0,0</coordinates></Point>"
	schema := `<Schema><SimpleField name="ward" type="string"/><SimpleField name="pop" type="double"/></Schema>`
	file := kml(schema,
		placemark("ring", kmlData+"<MultiGeometry>"+point+ring+kmlSquare(8)+"</MultiGeometry>"),
		placemark("A &amp; B", "<description>late</description>"+filling),
		placemark("pin", point),
		placemark("east", kmlSquare(9)))
	cyrillic := strings.Replace(kml(placemark("\xcc\xe8\xf0", filling)), "?>", ` encoding="windows-1251"?>`, 1)
	checkReadings(t,
		reading{
			name: "m.kml", content: file, borders: "A & B|ring east|ring", note: "skipped (1)",
			record: `{"Name":"ring","description":null,"votes":12,"ward":"7","pop":1.5}`,
		},
		reading{name: "m.kmz", content: zipped("doc.kml", file, "files/pin.png", ""), borders: "A & B|ring east|ring"},
		reading{name: "m.kml", content: cyrillic, borders: "Мир"},
		reading{
			name: "m.kml", content: kml(placemark("a", filling+strings.Replace(kmlData, "ward", "NAME", 1))),
			record: `{"Placemark_Name":"a","votes":12,"NAME":7,"pop":1.5}`,
		},
		reading{name: "m.kml", content: file[:len(file)-20], refusal: "not valid XML"},
		reading{
			name: "m.kml", content: strings.Replace(file, "3,3", "3;3", 1),
			refusal: `(Name "ring"): the coordinates on line 4: found "3;3"`,
		},
		reading{name: "m.kml", content: kml("<NetworkLink/>"), refusal: "only links to other files"},
		reading{name: "m.kml", content: kml(strings.Repeat("<Folder>", 300)), refusal: "deeper than the limit"},
	)
}

func TestKMLFoldersAreLayersOnlyIfTheyOverlap(t *testing.T) {
	west := folder("west", placemark("a", kmlSquare(0)), placemark("b", kmlSquare(1)))
	parts := kml(west, folder("east", placemark("c", kmlSquare(2))))
	layers := kml(folder("senate", placemark("s", kmlSquare(1))), west)
	checkReadings(t,
		reading{name: "m.kml", content: parts, borders: "a|b b|c", note: "reading all 2 folders"},
		reading{name: "m.kml", content: parts, layer: "east", borders: "c"},
		reading{name: "m.kml", content: layers, borders: "a|b", note: "reading the layer west"},
		reading{name: "m.kml", content: layers, layer: "all", borders: "a|b a|s b|s"},
		reading{name: "m.kmz", content: zipped("doc.kml", layers), layer: "senate", borders: "s"},
		reading{name: "m.kml", content: layers, layer: "x", refusal: "the layers are all, senate, west"},
	)
}

func TestEsriJSON(t *testing.T) {
	// The hole comes first, and winds as its outline does.
	const file = `{"spatialReference":{"wkid":102100,"latestWkid":3857},"exceededTransferLimit":true,"features":[
		{"attributes":{"NAME":"ring","n":1},"geometry":{"rings":[[[1,1],[2,1],[2,2],[1,2]],[[0,0],[3,0],[3,3],[0,3]]]}},
		{"attributes":{"NAME":"well"},"geometry":{"x":1,"y":1}},
		{"attributes":{"NAME":"hole"},"geometry":{"rings":[[[1,1],[1,2],[2,2],[2,1],[1,1]]]}}]}`
	checkReadings(t,
		reading{
			name: "query", content: file, borders: "hole|ring", record: `{"NAME":"ring","n":1}`,
			system: "EPSG::3857", note: "short",
		},
		reading{name: "m.json", content: strings.Replace(file, "rings", "curveRings", 1), refusal: "returnTrueCurves"},
		reading{name: "m.json", content: strings.Replace(file, "[3,3]", "[3]", 1), refusal: `(NAME "ring"): found [3]`},
		reading{
			name: "m.json", content: `{"error":{"code":499,"message":"Token Required"}}`,
			refusal: "Token Required",
		},
	)
	src, err := reader.Read(reader.File{Name: "m.json", Data: []byte(file)})
	if err != nil || len(src.Shapes[0]) != 1 || len(src.Shapes[0][0]) != 2 {
		t.Errorf("want one polygon with a hole: %v", err)
	}
}

func TestCSVWithWKT(t *testing.T) {
	var long strings.Builder
	for step := range 20_000 {
		fmt.Fprintf(&long, "%v 0,", 1+float64(step)/20_000)
	}
	const west = "POLYGON ((0 0,1 0,1 1,0 1))"
	east := "POLYGON ((" + long.String() + "2 0,2 1,1 1))"
	one := func(wkt string) string { return "name,WKT\na,\"" + wkt + "\"\n" }
	checkReadings(t,
		reading{name: "unnamed", content: "wkt_geom\tname\n" + east + "\tb\n" + west + "\ta\n", borders: "a|b"},
		reading{
			name: "m.csv", content: "GEOID,geom,pop,ward,,pop\n19,\"SRID=26915;" + west + "\",1.5,07,x,\n",
			record: `{"GEOID":"19","pop":1.5,"ward":"07","column_4":"x","pop_2":""}`, system: "26915",
		},
		reading{
			name: "m.zip", record: `{"a":"1","b":2}`, system: "PROJCS",
			content: zipped("m.csv", "WKT;a;b\n"+west+";1;2\n", "m.csvt", "WKT,String,Integer", "m.prj", `PROJCS["x"]`),
		},
		reading{name: "m.csv", content: one("CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 0),(1 0,1 1)))"), borders: "a"},
		reading{
			name: "m.csv", content: "name;WKT;pop;\na;" + west + ";5;\nb;;1;\nTotal;;6;\n",
			borders: "a b", record: `{"name":"a","pop":5}`, note: "no borders: 1, such as line 3",
		},
		reading{name: "m.csv", content: "source,target\nPolygon (north),b\n", borders: "Polygon (north)|b"},
		reading{
			name: "m.csv", content: one("CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0))"),
			refusal: "CONVERT_TO_LINEAR",
		},
		reading{name: "m.csv", content: one(east[:32767]), refusal: "line 2: its geometry is cut off"},
		reading{name: "m.csv", content: one("POLYGON ((0 0,1,1 1))"), refusal: "where a number belongs"},
		reading{name: "m.csv", content: one("POLYGON ((0 0,1 NaN,1 1))"), refusal: "is not a number"},
		reading{
			name: "m.csv", content: one(strings.Repeat("GEOMETRYCOLLECTION (", 99)),
			refusal: "deeper than the limit",
		},
		reading{name: "m.csv", content: "a;" + west + "\nb;" + west + "\n", refusal: "has no header"},
	)
}

func TestFieldsCannotOutgrowTheirFile(t *testing.T) {
	header := "WKT;" + strings.Repeat("n", 50_000) + "\n"
	rows := strings.Repeat("POLYGON EMPTY;1\n", 2000)
	checkReadings(t, reading{name: "m.csv", content: header + rows, refusal: "unpack past the limit"})
}

func TestZipPrefersTheFormatThatKeepsMost(t *testing.T) {
	archive := zipped("m.kml", kml(placemark("kml", kmlSquare(0))), "m.json", collection(square(0, `{"NAME":"json"}`)))
	checkReadings(t,
		reading{name: "m.zip", content: archive, borders: "json"},
		reading{name: "m.zip", content: archive, layer: "m", borders: "json"},
		reading{name: "m.zip", content: archive, layer: "m.kml", borders: "kml"},
	)
}

func TestForeignFormatsAreNamed(t *testing.T) {
	const convert = ", which districts does not read; convert it with: ogr2ogr "
	checkReadings(t,
		reading{
			name: "it's.fgb", content: "fgb\x03fgb\x00",
			refusal: "FlatGeobuf" + convert + `converted.gpkg 'it'\''s.fgb'`,
		},
		reading{
			name: "m.gz", content: gzipped("PAR1\x15\x04"),
			refusal: "Parquet" + convert + "converted.gpkg /vsigzip/m.gz",
		},
		reading{name: "m.xml", content: `<a xmlns:gml="http://www.opengis.net/gml"/>`, refusal: "GML" + convert},
		reading{name: "m.tab", content: "!table\n!version 300\n", refusal: "MapInfo" + convert},
		reading{name: "m.tab", content: "a\tb\n", borders: "a|b"},
		reading{name: "m.zip", content: zipped("m.gdb/a1.gdbtable", ""), refusal: "converted.gpkg /vsizip/m.zip/m.gdb"},
	)
	geodatabase := t.TempDir()
	if err := os.WriteFile(filepath.Join(geodatabase, "a1.gdbtable"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := maps.Load(geodatabase, maps.Options{})
	if err == nil || !strings.Contains(err.Error(), "geodatabase"+convert) {
		t.Error(err)
	}
}
