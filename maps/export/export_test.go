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

	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
	"districts/solvers/graph"
)

func Example() {
	m, _ := maps.Load("grid:1x3", maps.Options{})
	plan := solvers.NewPlan([]graph.Star{{Center: 1, Leaves: []int{0, 2}}})
	dir, _ := os.MkdirTemp("", "example")
	defer os.RemoveAll(dir)
	export.Document{Map: m, Size: 3, Plan: &plan}.Write(filepath.Join(dir, "plan.csv"))
	written, _ := os.ReadFile(filepath.Join(dir, "plan.csv"))
	fmt.Print(string(written))
	// Output:
	// id,district
	// r1c1,1
	// r1c2,1
	// r1c3,1
}

var awkward = []string{"=1+1", "'=quoted", "-5", "New York", " padded ", "50%20", "a,b;c", `say "hi"`, "<script>\x1b]0;x\a", "#1", "two\nlines", "007"}

// awkwardMap is a path through the awkward names.
func awkwardMap(t *testing.T) export.Document {
	var nodes, links []string
	quote := func(name string) string { text, _ := json.Marshal(name); return string(text) }
	for i, name := range awkward {
		if nodes = append(nodes, `{"id":`+quote(name)+`}`); i > 0 {
			links = append(links, `{"source":`+quote(awkward[i-1])+`,"target":`+quote(name)+`}`)
		}
	}
	m, err := maps.Read("m.json", strings.NewReader(`{"nodes":[`+strings.Join(nodes, ",")+`],"links":[`+strings.Join(links, ",")+`]}`), maps.Options{})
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
		if ids := m.IDs(slices.Collect(graph.Vertices(m.Graph()))); !slices.Equal(ids, awkward) || m.BorderCount() != len(awkward)-1 {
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
	if _, problems := d.Map.Check(assignment, 3); err != nil || problems != nil || strings.Contains(string(table), "\n=") || !strings.Contains(string(table), "\n-5,") {
		t.Errorf("%v %v:\n%s", err, problems, table)
	}
	for decoder := xml.NewDecoder(write(t, d, ".svg")); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if element, _ := token.(xml.StartElement); err != nil || element.Name.Local == "script" {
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
		if shape := m.Shape(unit); !orb.Equal(feature.Geometry, shape) && !orb.Equal(feature.Geometry, shape[0]) || feature.Properties.MustString("GEOID") != m.ID(unit) {
			t.Errorf("%s changed", m.Label(unit))
		}
	}
}
