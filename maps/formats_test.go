package maps_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"districts/maps"
	"districts/solvers/graph"
)

func read(name, content string, options maps.Options) (*maps.Map, error) {
	return maps.Read(name, strings.NewReader(content), options)
}

// summary lists a map's borders, then its islands.
func summary(m *maps.Map) string {
	var parts []string
	for border := range graph.Edges(m.Graph()) {
		ids := m.IDs([]int{border.A, border.B})
		slices.Sort(ids)
		parts = append(parts, strings.Join(ids, "|"))
	}
	slices.Sort(parts)
	return strings.Join(append(parts, m.IDs(m.Islands())...), " ")
}

func square(x int, properties string) string {
	return fmt.Sprintf(`{"type":"Feature","properties":%s,"geometry":{"type":"Polygon","coordinates":[[[%d,0],`+
		`[%d,0],[%[3]d,1],[%[2]d,1]]]}}`, properties, x, x+1)
}

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(content))
	w.Close()
	return packed.String()
}

func zipped(namesAndContents ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for entry := range slices.Chunk(namesAndContents, 2) {
		file, _ := w.Create(entry[0])
		file.Write([]byte(entry[1]))
	}
	w.Close()
	return packed.String()
}

// shapefile returns the .shp and .dbf of unit squares at these places, with a NAME each.
func shapefile(xs []float64, names ...string) (shp, dbf string) {
	data := make([]byte, 100)
	field := "NAME\x00\x00\x00\x00\x00\x00\x00C\x00\x00\x00\x00\x0a" + strings.Repeat("\x00", 15)
	table := append(make([]byte, 32), field+"\r"...)
	for i, x := range xs {
		data, _ = binary.Append(data, binary.BigEndian, []int32{int32(i + 1), 64})
		data, _ = binary.Append(data, binary.LittleEndian, []int32{5, 0, 0, 0, 0, 0, 0, 0, 0, 1, 5, 0})
		data, _ = binary.Append(data, binary.LittleEndian, []float64{x, 0, x, 1, x + 1, 1, x + 1, 0, x, 0})
		table = append(table, (" " + names[i] + "          ")[:11]...)
	}
	binary.BigEndian.PutUint32(data, 9994)
	binary.BigEndian.PutUint32(data[24:], uint32(len(data)/2))
	table[0] = 3 // the version
	table[4] = byte(len(xs))
	table[8] = 65  // bytes in the header
	table[10] = 11 // and in a row
	return string(data), string(table)
}

// Every text here is the same map.
const wantSummary = "01|Zürich c"

var (
	features    = []string{square(0, `{"NAME":"01"}`), square(1, `{"NAME":"Zürich"}`), square(5, `{"NAME":"c"}`)}
	textFormats = map[string]string{
		"m.geojson":  collection(features...),
		"m.geojsonl": strings.Join(features, "\n"),
		"m.edges":    "# a comment\n01 Zürich\n\nc\n",
		"m.gal":      "0 3 m NAME\n01 1\nZürich\nZürich 1\n01\nc 0\n\n",
		"m.csv":      "My borders;\n\nSOURCE;TARGET\n01;\"Zürich\"\n;\nc;\n",
		"hours.csv":  "id\tstart\tend\n01\t1\t2\nZürich\t2\t3\nc\t4\t5\nTotal\t7\t10\n",
		"dual.json": `{"nodes":[{"id":"01"},{"id":"Zürich","x":NaN},{"id":"c"}],"adjacency":[[{"id":"Zürich"}],` +
			`[{"id":"01"}],[]]}`,
		"link.json": `{"nodes":[{"id":"01"},{"id":"Zürich"},{"id":"c"}],"links":[{"source":"01","target":"Zürich"}]}`,
		"esri.json": `{"spatialReference":{"wkid":4326},"features":[
			{"attributes":{"NAME":"01"},"geometry":{"rings":[[[0,0],[0,1],[1,1],[1,0],[0,0]]]}},
			{"attributes":{"NAME":"Zürich"},"geometry":{"rings":[[[1,0,9],[2,0,9],[2,1,9],[1,1,9]]]}},
			{"attributes":{"NAME":"c"},"geometry":null}]}`,
		"wkt.csv": "My wards,\nNAME,shape\n01,\"POLYGON ((0 0,1 0,1 1,0 1,0 0))\"\n" +
			"Zürich,\"MultiPolygonZM (((1 0 5 6, 2 0 5 6, 2 1 5 6, 1 1 5 6)))\"\nwell,POINT (1 1)\nc,\n",
		"m.kml": kml(placemark("01", kmlSquare(0)), placemark("Zürich", kmlSquare(1)), placemark("c", kmlSquare(5))),
		"topo.json": `{"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[0,0]},
			"arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]],[[9,0],[2,0],[0,2],[-2,-2]]],
			"objects":{"outline":{"type":"Polygon","arcs":[[1,2]]},"units":{"type":"GeometryCollection","geometries":[
			{"type":"Polygon","id":"01","arcs":[[0,1]]},{"type":"MultiPolygon","id":"Zürich","arcs":[[[2,-1]]]},
			{"type":"Polygon","id":"c","arcs":[[3]]}]}}}`,
	}
)

func TestEveryTextFormatAsPeopleSaveIt(t *testing.T) {
	for name, text := range textFormats {
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		windows, _ := charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		for variant, content := range map[string]string{
			name:                  text,
			"unnamed":             text,
			strings.ToUpper(name): "\ufeff" + text,
			"16-" + name:          utf16,
			"windows-" + name:     windows,
			name + ".gz":          gzipped(text), "m.zip": zipped("__MACOSX/._"+name, "litter", "folder/"+name, text),
		} {
			if m, err := read(variant, content, maps.Options{}); err != nil {
				t.Errorf("%s as %s: %v", name, variant, err)
			} else if summary(m) != wantSummary {
				t.Errorf("%s as %s: %s", name, variant, summary(m))
			}
		}
	}
}

func TestShapefileHonoursItsCodePageAndLayer(t *testing.T) {
	shp, dbf := shapefile([]float64{0, 1}, "\xcc\xe8\xf0", "b")
	small, smallTable := shapefile([]float64{7}, "alone")
	archive := zipped("a.shp", small, "a.dbf", smallTable, "B.SHP", shp, "B.DBF", dbf, "B.cpg", "ANSI 1251\r\n")
	for layer, want := range map[string]string{"": "b|Мир", "a": "alone"} {
		if m, err := read("m.zip", archive, maps.Options{Layer: layer}); err != nil || summary(m) != want {
			t.Errorf("layer %q: want %s: %v", layer, want, err)
		}
	}
}

func TestChoiceOfIDs(t *testing.T) {
	for want, properties := range map[string][2]string{
		"12345678901234567|7": {`{"POP":1,"GEOID":12345678901234567}`, `{"POP":2,"GEOID":7.0}`},
		"a|b":                 {`{"code":"x","name":"a"}`, `{"code":"x","name":"b"}`},
		"0|1":                 {`{"POP":1,"key":null}`, `{"POP":2,"key":"k"}`},
	} {
		m, err := read("m.geojson", collection(square(0, properties[0]), square(1, properties[1])), maps.Options{})
		if err != nil || summary(m) != want {
			t.Errorf("%v: want %s: %v", properties, want, err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	shp, dbf := shapefile([]float64{0, 1}, "a", "b")
	for _, c := range [][3]string{
		{"m.geojson", strings.Replace(collection(features...), "[2,1]", "[2]", 1),
			`feature 1 (NAME "Zürich"): found [2] where a position`},
		{"m.geojson", strings.Replace(collection(features...), "[6,1]", "[6,,1]", 1),
			"line 3, column 105: not valid JSON"},
		{"m.geojson", strings.Repeat(`{"a":`, 300), "deeper than the limit"},
		{"m.geojson", `{"type":"Point","coordinates":[0,0]}`, "is a polygon"},
		{"m.geojson", `{"districts":{"version":99},"features":[]}`, "format version 99"},
		{"m.gz", gzipped(strings.Repeat(" ", 70<<20)), "unpacks past the limit"},
		{"m.gz", gzipped(textFormats["m.geojson"])[:50], "cut off"},
		{"m.zip", zipped("m.shp", shp[:200], "m.dbf", dbf), "cut off"},
		{"m.gal", "2\na 1\nb\nb 1\nc\n", "neighbour c of b has no entry"},
		{"m.grid", "##\n#x\n", "line 2, column 2"},
		{"m.edges", "New York Boston\n", "line 1 has 3 names"},
		{"m.csv", "id;start;end\na;1,500;2,500\n", "decimals or thousands"},
		{"m.kml", "<?xml?>", "convert it to GeoJSON"},
	} {
		_, err := read(c[0], c[1], maps.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), c[0]) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("want %q: %v", c[2], err)
		}
	}
}

// FuzzRead checks that no file panics a reader, and that what is read has sound ids.
func FuzzRead(f *testing.F) {
	extensions := maps.Extensions()
	add := func(name, content string) {
		f.Add(uint8(slices.Index(extensions, name[strings.LastIndex(name, "."):])), content, "")
	}
	for name, text := range textFormats {
		add(name, text)
	}
	add("m.grid", ".#\n##\n")
	add("m.geojson", `{"districts":{"version":1,"id":"@index","size":1,"lattice":"hex","cells":[[0,0]],`+
		`"borders":[],"work":{"districts":[[0]]}},"features":[{"geometry":null}]}`)
	shp, dbf := shapefile([]float64{0, 1}, "a", "b")
	f.Add(uint8(0), shp, dbf)
	add("m.gpkg", geoPackage(f))
	add("m.kml", kml(folder("a", placemark("a", kmlSquare(0))), folder("b", placemark("b", kmlSquare(1)+kmlData))))
	add("m.csv", "WKT\n\"GEOMETRYCOLLECTION (POINT (0 0),CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 0),(1 0,1 1))))\"\n")
	f.Fuzz(func(t *testing.T, format uint8, content, table string) {
		if table != "" {
			content = zipped("m.shp", content, "m.dbf", table)
		}
		m, err := read("m"+extensions[int(format)%len(extensions)], content, maps.Options{})
		for unit := 0; err == nil && unit < m.Graph().Len(); unit++ {
			if found, ok := m.Find(m.ID(unit)); !ok || found != unit {
				t.Fatalf("unit %d has the id %q", unit, m.ID(unit))
			}
		}
		if err == nil {
			if plan, err := m.ReadAssignment(strings.NewReader(content)); err == nil {
				m.Check(plan, 3)
			}
		}
	})
}
