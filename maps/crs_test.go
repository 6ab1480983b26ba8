package maps_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"districts/geo"
	"districts/maps"
)

// A geoJSONFile is what these tests look at in a file that was written.
type geoJSONFile struct {
	text string
	CRS  struct{ Properties struct{ Name string } }

	Features []struct{ Geometry json.RawMessage }
}

func writtenGeoJSON(t *testing.T, m *maps.Map) (file geoJSONFile) {
	t.Helper()
	var text strings.Builder
	w := bufio.NewWriter(&text)
	if err := m.WriteGeoJSON(w, maps.GeoJSONOptions{}); err != nil {
		t.Fatal(err)
	}
	w.Flush()
	file.text = text.String()
	if err := json.Unmarshal([]byte(file.text), &file); err != nil {
		t.Fatal(err)
	}
	return file
}

func readJSONMap(t *testing.T, content string) *maps.Map {
	t.Helper()
	m, err := read("m.json", content, maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestOnlyProjectedSystemsAreFlat(t *testing.T) {
	for name, want := range map[string]geo.Space{
		"urn:ogc:def:crs:OGC:1.3:CRS84":  geo.LonLat,
		"urn:ogc:def:crs:EPSG::6783":     geo.LonLat,
		"EPSG:9057":                      geo.LonLat,
		"EPSG:5498":                      geo.LonLat, // with heights
		"EPSG:4269+5703":                 geo.LonLat,
		"ESRI:104145":                    geo.LonLat,
		"IGNF:RGF93G":                    geo.LonLat,
		"+proj=longlat +datum=NAD83":     geo.LonLat,
		"EPSG:4087":                      geo.Plane, // among the geographic 4000s
		"EPSG:7405":                      geo.Plane, // with heights
		"ESRI:102003":                    geo.Plane,
		"urn:ogc:def:crs:EPSG:6.3:26915": geo.Plane,
		"urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701":  geo.Plane,
		"http://www.opengis.net/def/crs/EPSG/0/3857":      geo.Plane,
		"http://spatialreference.org/ref/epsg/2232/proj4": geo.Plane,
		"+proj=utm +zone=15":                              geo.Plane,
	} {
		const layout = `{"crs":{"type":"name","properties":{"name":%q}},"features":[%s]}`
		m := readJSONMap(t, fmt.Sprintf(layout, name, square(0, "{}")))
		if got := writtenGeoJSON(t, m).CRS.Properties.Name; m.Space() != want || got != name {
			t.Errorf("%s is space %d, want %d, and is written as %q", name, m.Space(), want, got)
		}
	}
}

func TestProjectionFileIsPassedOn(t *testing.T) {
	const nad27 = `GEOGCS["GCS_North_American_1927",DATUM["D_North_American_1927"]]`
	const local = `PROJCS["County",` + nad27 + `,UNIT["metre",1,AUTHORITY["EPSG","9001"]]]`
	for _, c := range []struct {
		prj, name string
		space     geo.Space
	}{
		{nad27 + "\r\n", nad27, geo.LonLat},
		{local, local, geo.Plane},
		{`PROJCS["UTM",` + nad27 + `,AUTHORITY["EPSG","26715"]]`, "urn:ogc:def:crs:EPSG::26715", geo.Plane},
		{`GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984"]]`, "", geo.LonLat},
	} {
		m := readParts(t, "m.shp", oneSquareShapefile(), "m.prj", c.prj)
		file := writtenGeoJSON(t, m)
		again := readJSONMap(t, file.text)
		if file.CRS.Properties.Name != c.name || m.Space() != c.space || again.Space() != c.space {
			t.Errorf("%s: written as %q, in spaces %d and %d",
				c.prj, file.CRS.Properties.Name, m.Space(), again.Space())
		}
	}
}

func TestOuterRingsGoOutCounterClockwise(t *testing.T) {
	polygon := func(rings string) string { return `{"type":"Polygon","coordinates":[` + rings + `]}` }
	group := func(member string) string {
		return `{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[1,1]},` + member + `]}`
	}
	for _, c := range [][2]string{
		{
			polygon(`[[0,0],[0,9],[9,0],[0,0]],[[1,1],[2,1],[1,2],[1,1]]`),
			polygon(`[[0,0],[9,0],[0,9],[0,0]],[[1,1],[1,2],[2,1],[1,1]]`),
		},
		{polygon(`[[0,0,5],[0,9,6],[9,0,7.50],[0,0,5]]`), polygon(`[[0,0,5],[9,0,7.50],[0,9,6],[0,0,5]]`)},
		{polygon(`[[179,0],[179,1],[-179,0],[179,0]]`), polygon(`[[179,0],[-179,0],[179,1],[179,0]]`)},
		{group(polygon(`[[0,0],[0,9],[9,0],[0,0]]`)), group(polygon(`[[0,0],[9,0],[0,9],[0,0]]`))},
	} {
		for _, given := range c {
			m := readJSONMap(t, collection(`{"type":"Feature","geometry":`+given+`}`))
			if got := string(writtenGeoJSON(t, m).Features[0].Geometry); got != c[1] {
				t.Errorf("%s goes out as %s", given, got)
			}
		}
	}
}
