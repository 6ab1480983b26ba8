package maps_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb/planar"

	"districts/grid"
	"districts/maps"
	"districts/solvers/graph"
)

func TestCellsKeepThePopulationAndLieInPlace(t *testing.T) {
	speck := `{"type":"Feature","properties":{"id":"speck","pop":"7"},` +
		`"geometry":{"type":"Polygon","coordinates":[[[12,0],[12.001,0],[12,0.001]]]}}`
	file := collection(square(10, `{"id":"a","pop":100}`), square(11, `{"id":"b","pop":0.5}`), speck)
	m, err := read("m.geojson", file, maps.Options{})
	if err == nil {
		m, err = m.WithPopulation("POP")
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, lattice := range []grid.Lattice{grid.Square, grid.Hex} {
		cells, err := m.Tessellate(lattice, 200)
		if err != nil {
			t.Fatal(err)
		}
		units := slices.Collect(graph.Vertices(cells.Graph()))
		if total := cells.Population(units...); math.Abs(total-107.5) > 1e-9 || len(units) < 180 || len(units) > 220 {
			t.Errorf("%s: %d cells hold %g", lattice, len(units), total)
		}
		sources, _ := cells.Column("source")
		for unit, id := range sources {
			middle, _ := planar.CentroidArea(cells.Shape(unit))
			if source, _ := m.Find(id); !m.Shape(source).Bound().Pad(1e-9).Contains(middle) {
				t.Fatalf("%s: the cell at %v is not on %s", lattice, middle, id)
			}
		}
	}
}
