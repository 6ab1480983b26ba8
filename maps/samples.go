package maps

import (
	"embed"
	"path"
	"slices"
	"strings"

	"districts/maps/internal/read"
	"districts/maps/internal/source"
)

//go:embed samples/*.geojson samples/*.grid samples/*.edges samples/*.csv
var sampleFiles embed.FS

// A Sample is a built-in map, which [Load] opens by name.
type Sample struct {
	Name  string `json:"name"`
	About string `json:"about"`
}

// Samples lists the built-in maps.
func Samples() []Sample {
	return []Sample{
		{"iowa", "Iowa's 99 counties: 33 districts of three"},
		{"georgia", "Georgia's 159 counties, small and irregular"},
		{"texas", "Texas's 254 counties: three does not divide them, two does"},
		{"garden", "a small ragged grid with a partition"},
		{"cross", "six cells with no partition"},
		{"river", "a tree: --solver forest"},
		{"circuit", "no K4 minor: --solver series-parallel"},
		{"rota", "shifts of one length: --solver unit-interval"},
		{"shifts", "working hours of any length: --solver interval"},
		{"festival", "events within events: --solver trivially-perfect"},
		{"threshold", "a threshold graph: --solver trivially-perfect"},
		{"panel", "three hosts who know every guest: --solver cograph"},
		{"zipper", "two rows in a strong ordering: --solver bipartite-permutation"},
		{"hubs", "a clique and its outposts: --solver split"},
	}
}

func findSample(name string) (Sample, bool) {
	samples := Samples()
	if at := slices.IndexFunc(samples, func(s Sample) bool { return strings.EqualFold(s.Name, name) }); at >= 0 {
		return samples[at], true
	}
	return Sample{}, false
}

func (s Sample) read() (*source.Source, error) {
	entries, err := sampleFiles.ReadDir("samples")
	if err != nil {
		return nil, err
	}
	var file read.File
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), s.Name+".") {
			file.Name = entry.Name()
		}
	}
	if file.Data, err = sampleFiles.ReadFile(path.Join("samples", file.Name)); err != nil {
		return nil, err
	}
	return read.Read(file)
}
