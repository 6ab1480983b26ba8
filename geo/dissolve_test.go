package geo_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"

	"districts/geo"
)

// dissolved merges the first few shapes, and checks that the result is valid and wound the right way.
func dissolved(t testing.TB, space geo.Space, shapes []orb.MultiPolygon, few int, snap float64) orb.MultiPolygon {
	t.Helper()
	merger := geo.Merger{Sloppy: true}
	for member := range few {
		merger.Shapes = append(merger.Shapes, member)
	}
	outlines, faults := space.Dissolve(shapes, []geo.Merger{merger}, snap)
	if faults[0] != nil {
		t.Fatalf("%v: %v", shapes, faults[0])
	}
	if _, err := geom.UnmarshalWKT(wkt.MarshalString(outlines[0])); err != nil {
		t.Fatalf("%v: %v", shapes, err)
	}
	for _, polygon := range outlines[0] {
		for place, ring := range polygon {
			if (ring.Orientation() == orb.CCW) != (place == 0) {
				t.Fatalf("%v: ring %d runs backwards", shapes, place)
			}
		}
	}
	return outlines[0]
}

func TestDissolve(t *testing.T) {
	type shapes = []orb.MultiPolygon
	unit := shape(box(0, 0, 1, 1))
	notched := shape(ring(1, 0, 2, 0, 2, 1, 1, 1, 1, 0.6, 1.01, 0.6, 1.01, 0.4, 1, 0.4))
	for name, c := range map[string]struct {
		members, others shapes
		parts, holes    int
		area            float64
	}{
		"neighbours":  {shapes{unit, shape(box(1, 0, 1, 1))}, nil, 1, 0, 2},
		"T-junction":  {shapes{unit, shape(box(1, 0.5, 1, 1))}, nil, 1, 0, 2},
		"corner":      {shapes{unit, shape(box(1, 1, 1, 1))}, nil, 2, 0, 2},
		"overlap":     {shapes{unit, shape(box(0.5, 0, 1, 1))}, nil, 1, 0, 1.5},
		"duplicates":  {shapes{unit, unit}, nil, 1, 0, 1},
		"buried":      {shapes{shape(box(-1, -1, 3, 3)), unit}, nil, 1, 0, 9},
		"enclave":     {shapes{shape(box(-1, -1, 3, 3), box(0, 0, 1, 1)), unit}, nil, 1, 0, 9},
		"hole first":  {shapes{shape(box(0, 0, 1, 1), box(-1, -1, 3, 3))}, nil, 1, 1, 8},
		"bow tie":     {shapes{shape(ring(0, 0, 2, 2, 2, 0, 0, 2))}, nil, 2, 0, 2},
		"spike":       {shapes{shape(ring(0, 0, 3, 0, 1, 0, 1, 1, 0, 1))}, nil, 1, 0, 1},
		"no area":     {shapes{shape(ring(0, 0, 1, 1, 2, 2)), nil}, nil, 0, 0, 0},
		"open sliver": {shapes{unit, shape(box(1.01, 0, 1, 1))}, nil, 1, 0, 2.01},
		"strait":      {shapes{unit, shape(box(1.1, 0, 1, 1))}, nil, 2, 0, 2},
		"shut sliver": {shapes{unit, notched}, nil, 1, 0, 2},
		"thin unit":   {shapes{unit, notched}, shapes{shape(ring(1, 0.4, 1.01, 0.4, 1.01, 0.6, 1, 0.6))}, 1, 1, 1.998},
		"own pond":    {shapes{unit, shape(box(1, 0, 1, 1), box(1.5, 0.4, 0.01, 0.2))}, nil, 1, 1, 1.998},
	} {
		got := dissolved(t, geo.Plane, append(c.members, c.others...), len(c.members), geo.SnapAuto)
		holes := 0
		for _, polygon := range got {
			holes += len(polygon) - 1
		}
		if len(got) != c.parts || holes != c.holes || math.Abs(geo.Plane.Area(got)-c.area) > 1e-5 {
			t.Errorf("%s: got %v, want %d parts, %d holes and area %g", name, got, c.parts, c.holes, c.area)
		}
	}
}

func TestDissolveCutsAtTheAntimeridian(t *testing.T) {
	across := shape(ring(179.3, 0, -179.3, 0, -179.3, 1, 179.3, 1))
	beyond := shape(ring(-179.3, 0, -178, 0, -178, 1, -179.3, 1))
	got := dissolved(t, geo.LonLat, []orb.MultiPolygon{across, beyond}, 2, 0)
	if len(got) != 2 || math.Abs(planar.Area(got)-2.7) > 1e-9 {
		t.Errorf("got %v, want a part on each side", got)
	}
}

func TestDissolvedScribblesCoverTheSameGround(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 400 {
		coordinate := func() float64 { return 5 * random.Float64() }
		if round%2 == 0 { // these retrace and touch each other
			coordinate = func() float64 { return float64(random.IntN(6)) }
		}
		var shapes []orb.MultiPolygon
		for range 3 {
			var coordinates []float64
			for range 2 * (3 + random.IntN(5)) {
				coordinates = append(coordinates, coordinate())
			}
			shapes = append(shapes, shape(ring(coordinates...)))
		}
		dissolved(t, geo.Plane, shapes, len(shapes), geo.SnapAuto)
		got := dissolved(t, geo.Plane, shapes, len(shapes), 0)
		for range 100 {
			p := orb.Point{5 * random.Float64(), 5 * random.Float64()}
			want := false
			for _, s := range shapes {
				want = want || planar.MultiPolygonContains(s, p)
			}
			if planar.MultiPolygonContains(got, p) != want {
				t.Fatalf("%v: %v is inside: %t, but not so in %v", shapes, p, want, got)
			}
		}
	}
}

func BenchmarkDissolveCells(b *testing.B) {
	const side = 100
	var cells []orb.MultiPolygon
	mergers := make([]geo.Merger, side*side/4)
	for i := range side * side {
		cells = append(cells, shape(box(float64(i%side), float64(i/side), 1, 1)))
		mergers[i/4].Shapes = append(mergers[i/4].Shapes, i)
		mergers[i/4].Outline = 10
	}
	for b.Loop() {
		geo.Plane.Dissolve(cells, mergers, geo.SnapAuto)
	}
}
