package maps

import (
	"embed"
	"slices"
	"strings"

	"districts/maps/internal/read"
)

//go:generate go run ./samples/generate samples/state.geojson.gz

//go:embed samples/*.gz samples/*.geojson samples/*.grid samples/*.edges samples/*.csv samples/*.txt
var sampleFiles embed.FS

// A Sample is a built-in map, which [Load] opens by name.
type Sample struct {
	Name  string `json:"name"`
	About string `json:"about"`

	file string
	// gadget is the kind to build from the file, if any.
	gadget string
}

// Samples lists the built-in maps.
func Samples() []Sample {
	return []Sample{
		{"iowa", "Iowa's 99 counties: 33 districts of three", "iowa.geojson", ""},
		{"georgia", "Georgia's 159 counties, small and irregular", "georgia.geojson", ""},
		{"texas", "Texas's 254 counties, which three does not divide", "texas.geojson", ""},
		{"house", "a made-up House map with votes, to audit", "house.geojson", ""},
		{"state", "made-up precincts, with a gerrymander to score", "state.geojson.gz", ""},
		{"garden", "a small ragged grid with a partition", "garden.grid", ""},
		{"cross", "six cells with no partition", "cross.grid", ""},
		{"river", "a tree: --solver forest", "river.edges", ""},
		{"circuit", "no K4 minor: --solver series-parallel", "circuit.edges", ""},
		{"rota", "shifts of one length: --solver unit-interval", "rota.csv", ""},
		{"shifts", "working hours of any length: --solver interval", "shifts.csv", ""},
		{"festival", "nested events: --solver trivially-perfect", "festival.csv", ""},
		{"threshold", "a threshold graph: --solver trivially-perfect", "threshold.edges", ""},
		{"panel", "hosts who know every guest: --solver cograph", "panel.edges", ""},
		{"zipper", "two rows: --solver bipartite-permutation", "zipper.edges", ""},
		{"hubs", "a clique and its outposts: --solver split", "hubs.edges", ""},
		{"grid-yes", "the grid gadget of two joined triangles", "grid-yes.edges", "grid"},
		{"grid-no", "the grid gadget of a triangle with three tails", "grid-no.edges", "grid"},
		{"bipartite-yes", "the bipartite gadget of triples with a matching", "triples-yes.txt", "bipartite"},
		{"bipartite-no", "the bipartite gadget of triples with none", "triples-no.txt", "bipartite"},
		{"chordal-yes", "the chordal gadget of triples with a matching", "triples-yes.txt", "chordal"},
		{"chordal-no", "the chordal gadget of triples with none", "triples-no.txt", "chordal"},
		{"split-yes", "the split gadget of sets with an exact cover", "sets-yes.txt", "split"},
		{"split-no", "the split gadget of sets with none", "sets-no.txt", "split"},
	}
}

// findSample returns the sample of a name, unless a file has that name.
func findSample(name string) (Sample, bool) {
	samples := Samples()
	at := slices.IndexFunc(samples, func(s Sample) bool { return strings.EqualFold(s.Name, name) })
	if at < 0 || isFile(name) {
		return Sample{}, false
	}
	return samples[at], true
}

func (s Sample) fetch() (read.File, error) {
	data, err := sampleFiles.ReadFile("samples/" + s.file)
	return read.File{Name: s.file, Data: data}, err
}
