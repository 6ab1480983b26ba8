package export_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"districts/grid"
	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
	"districts/solvers/graph"
)

var awkward = []string{
	"=1+1", "'=quoted", "-5", "New York", " padded ", "50%20", "a,b;c", `say "hi"`,
	"<script>\x1b]0;x\a", "#1", "two\nlines", "007",
}

func allIDs(m *maps.Map) []string { return m.IDs(slices.Collect(graph.Vertices(m.Graph()))) }

// awkwardMap is a path through the awkward names.
func awkwardMap(t *testing.T) export.Document {
	var nodes, links []string
	quote := func(name string) string {
		text, _ := json.Marshal(name)
		return string(text)
	}
	for i, name := range awkward {
		nodes = append(nodes, `{"id":`+quote(name)+`}`)
		if i > 0 {
			links = append(links, `{"source":`+quote(awkward[i-1])+`,"target":`+quote(name)+`}`)
		}
	}
	file := `{"nodes":[` + strings.Join(nodes, ",") + `],"links":[` + strings.Join(links, ",") + `]}`
	m, err := maps.Read("m.json", strings.NewReader(file), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return export.Document{Map: m, Size: 3}
}

func write(t *testing.T, d export.Document, extension string) *os.File {
	path := filepath.Join(t.TempDir(), "out"+extension)
	if err := d.Write(path); err != nil {
		t.Fatal(err)
	}
	file, _ := os.Open(path)
	t.Cleanup(func() { file.Close() })
	return file
}

func TestMapsReadBackToTheSameIDs(t *testing.T) {
	for _, extension := range []string{".geojson", ".json", ".edges", ".gal"} {
		m, err := maps.Load(write(t, awkwardMap(t), extension).Name(), maps.Options{})
		if err != nil {
			t.Fatal(err)
		}
		ids := allIDs(m)
		if !slices.Equal(ids, awkward) || m.BorderCount() != len(awkward)-1 {
			t.Errorf("%s: %q", extension, ids)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	d := awkwardMap(t)
	result, _ := solvers.Solve(t.Context(), d.Map.Graph(), 3, solvers.Options{})
	d.Plan = &result.Plan

	table, _ := io.ReadAll(write(t, d, ".csv"))
	assignment, err := d.Map.ReadAssignment(strings.NewReader(string(table)))
	_, problems := d.Map.Check(assignment, 3)
	hasFormula := strings.Contains(string(table), "\n=")
	keepsNumber := strings.Contains(string(table), "\n-5,")
	if err != nil || problems != nil || hasFormula || !keepsNumber {
		t.Errorf("%v %v:\n%s", err, problems, table)
	}
	decoder := xml.NewDecoder(write(t, d, ".svg"))
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		}
		element, _ := token.(xml.StartElement)
		if err != nil || element.Name.Local == "script" {
			t.Fatalf("the SVG: %v, %v", token, err)
		}
	}
	if picture, err := png.Decode(write(t, d, ".png")); err != nil || picture.Bounds().Dx() < 500 {
		t.Errorf("the PNG: %v", err)
	}
}

func TestOrbReadsOurGeoJSON(t *testing.T) {
	m, _ := maps.Load("texas", maps.Options{})
	text, _ := io.ReadAll(write(t, export.Document{Map: m}, ".geojson"))
	collection, err := geojson.UnmarshalFeatureCollection(text)
	if err != nil || len(collection.Features) != 254 {
		t.Fatal(err)
	}
	for unit, feature := range collection.Features {
		shape := m.Shape(unit).Clone()
		for _, polygon := range shape {
			if polygon[0].Orientation() == orb.CW {
				polygon[0].Reverse()
			}
		}
		same := orb.Equal(feature.Geometry, shape) || orb.Equal(feature.Geometry, shape[0])
		if !same || feature.Properties.MustString("GEOID") != m.ID(unit) {
			t.Errorf("%s changed", m.Label(unit))
		}
	}
}

func TestGeoJSONAddsAnIDOnlyWhereOneWouldBeLost(t *testing.T) {
	const feature = `{"type":"Feature",%s"properties":{"n":1},` +
		`"geometry":{"type":"Polygon","coordinates":[[[%[2]d,0],[%[3]d,0],[%[3]d,1],[%[2]d,1]]]}}`
	for _, ids := range [][2]string{{}, {`"id":"x",`, `"id":"y",`}} {
		file := fmt.Sprintf(feature, ids[0], 0, 1) + fmt.Sprintf(feature, ids[1], 1, 2)
		whole, _ := maps.Read("m.geojsonl", strings.NewReader(file), maps.Options{})
		for _, m := range []*maps.Map{whole, whole.Switch(false, 0), whole.Grow(grid.Cell{Row: 1})} {
			again, err := maps.Load(write(t, export.Document{Map: m}, ".geojson").Name(), maps.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got, want := allIDs(again), allIDs(m)
			if !slices.Equal(got, want) || m == whole && len(again.Fields()) != 1 {
				t.Errorf("ids %q, want %q; fields %q", got, want, again.Fields())
			}
		}
	}
}
