package maps_test

import (
	"fmt"
	"strings"
	"testing"

	"districts/geo"
	"districts/maps"
)

func TestEveryLayoutOfNetworkx(t *testing.T) {
	const abc = `"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}]`
	const shuffled = `"nodes":[{"id":2},{"id":0},{"id":1}]`
	const named = `"nodes":[{"pop":1,"ward":"a"},{"pop":1,"ward":"b"},{"pop":1,"ward":"c"}]`
	for _, c := range []struct{ layout, content, want string }{
		{"edges", `{` + abc + `,"edges":[{"source":"a","target":"b"},{"source":"b","target":"c"}]}`, "a|b b|c"},
		{"positions", `{` + abc + `,"links":[{"source":0,"target":1},{"source":1,"target":2}]}`, "a|b b|c"},
		{"small ids", `{` + shuffled + `,"links":[{"source":2,"target":0},{"source":0,"target":1}]}`, "0|1 0|2"},
		{"positions of small ids", `{` + shuffled + `,"links":[{"source":0,"target":1},{"source":1,"target":2}]}`,
			"0|1 0|2"},
		{"no ids", `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}`, "a|b"},
		{"renamed id", `{` + named + `,"links":[{"from":"a","to":"b"}]}`, "a|b c"},
		{"multigraph", `{` + named + `,"adjacency":[[{"ward":"b","key":0},{"ward":"b","key":1}],[],[]]}`, "a|b c"},
		{"pairs", `{"nodes":[{"id":[0,0]},{"id":[0,["x",1]]}],"adjacency":[[{"id":[0, [ "x", 1 ]]}],[]]}`, "0_0|0_x_1"},
		{"cytoscape", `{"elements":{"edges":[{"data":{"source":[0,0],"target":[0,1]}}],"nodes":[
			{"data":{"id":"(0, 0)","value":[0,0]}},{"data":{"id":"(0, 1)","value":[0,1]}}]}}`, "0_0|0_1"},
		{"tree", `{"id":"a","children":[{"id":"b","children":[{"id":"c"}]},{"id":"d"}]}`, "a|b a|d b|c"},
		{"jit", `[{"id":"c","data":{}},{"id":"a","data":{},"adjacencies":[{"nodeTo":"b"}]},
			{"id":"b","data":{}}]`, "a|b c"},
	} {
		if got := summary(readJSONMap(t, c.content)); got != c.want {
			t.Errorf("%s: %s, want %s", c.layout, got, c.want)
		}
	}
	_, err := read("m.json", `{`+abc+`,"links":[{"source":"a","target":"z"}]}`, maps.Options{})
	if err == nil || !strings.Contains(err.Error(), `the id "z", which no node has`) {
		t.Errorf("a link to nowhere: %v", err)
	}
}

func TestTopologyLayersAndSystem(t *testing.T) {
	const topology = `{"type":"Topology","crs":{"type":"name","properties":{"name":"EPSG:26915"}},
		"arcs":[[[1,0],[1,1]],[[1,1],[0,0],[1,0]],[[1,0],[2,0],[1,1]]],"objects":{
		"wards.2010":{"type":"Polygon","id":"old","arcs":[[1,2]]},
		"wards.2020":{"type":"GeometryCollection","geometries":[
			{"type":"GeometryCollection","id":"a","geometries":[{"type":"Polygon","arcs":[[0,1]]}]},
			{"type":"GeometryCollection","id":"b","geometries":[{"type":"Polygon","arcs":[[2,-1]]}]}]},
		"grouped":{"type":"GeometryCollection","geometries":[{"type":"GeometryCollection","geometries":[
			{"type":"Polygon","id":"c","arcs":[[0,1]]},{"type":"Polygon","id":"d","arcs":[[2,-1]]}]}]}}}`
	for layer, want := range map[string]string{"": "a|b", "WARDS.2010": "old", "wards": "a|b", "grouped": "c|d"} {
		m, err := read("m.topojson", topology, maps.Options{Layer: layer})
		if err != nil {
			t.Fatal(err)
		}
		if summary(m) != want || m.Space() != geo.Plane || writtenGeoJSON(t, m).CRS.Properties.Name != "EPSG:26915" {
			t.Errorf("layer %q: %s in space %d, want %s", layer, summary(m), m.Space(), want)
		}
	}
	_, err := read("m.topojson", topology, maps.Options{Layer: "wards.2030"})
	if err == nil || !strings.Contains(err.Error(), "wards.2010, wards.2020") {
		t.Errorf("a layer that is not there: %v", err)
	}
}

func TestDownloadCutShortIsNoted(t *testing.T) {
	page := func(members string) string {
		return fmt.Sprintf(`{"type":"FeatureCollection",%s,"features":[%s]}`, members, square(0, "{}"))
	}
	const flag = `"exceededTransferLimit":true`
	for content, want := range map[string]bool{
		page(flag):                                   true,
		page(`"properties":{` + flag + `}`):          true,
		page(`"numberMatched":5,"numberReturned":1`): true,
		page(`"numberMatched":5,"numberReturned":5`): false,
		page(`"totalFeatures":1`):                    false,
		page(`"exceededTransferLimit":false`):        false,
		page(flag) + page(`"name":"last page"`):      false,
	} {
		notes := strings.Join(readJSONMap(t, content).Notes(), "\n")
		if strings.Contains(notes, "units are missing") != want {
			t.Errorf("%s: %s", content, notes)
		}
	}
}

func TestUnitThatCoversOthersIsNoted(t *testing.T) {
	const region = `{"type":"Feature","properties":{"id":"both"},
		"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[2,0],[2,1],[1,1],[0,1]]]}}`
	m := readJSONMap(t, collection(square(0, `{"id":"a"}`), square(1, `{"id":"b"}`), square(2, `{"id":"c"}`), region))
	notes := strings.Join(m.Notes(), "\n")
	if !strings.Contains(notes, "both, which lies over a and b;") || !strings.Contains(notes, `--exclude both`) {
		t.Error(notes)
	}
}
