package geo_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"districts/geo"
	"districts/grid"
)

func ring(coordinates ...float64) (r orb.Ring) {
	for p := range slices.Chunk(coordinates, 2) {
		r = append(r, orb.Point{p[0], p[1]})
	}
	return append(r, r[0])
}

func shape(rings ...orb.Ring) orb.MultiPolygon { return orb.MultiPolygon{rings} }

func box(x, y, width, height float64) orb.Ring {
	return ring(x, y, x+width, y, x+width, y+height, x, y+height)
}

func pairs(borders []geo.Border) (text string) {
	for _, b := range borders {
		text += fmt.Sprintf("%d-%d ", b.A, b.B)
	}
	return text
}

func TestExactBorders(t *testing.T) {
	stutter := func(r orb.Ring) (twice orb.Ring) {
		for _, p := range r {
			twice = append(twice, p, p)
		}
		return twice
	}
	two := func(a, b orb.Ring) []orb.MultiPolygon { return []orb.MultiPolygon{shape(a), shape(b)} }
	unit := box(0, 0, 1, 1)
	inner := box(1, 1, 1, 1)
	for name, c := range map[string]struct {
		shapes      []orb.MultiPolygon
		rook, queen string
	}{
		"side":            {two(unit, box(2, 0, -1, 1)), "0-1 ", "0-1 "},
		"corner":          {two(unit, box(1, 1, 1, 1)), "", "0-1 "},
		"repeated corner": {two(stutter(unit), stutter(box(1, 1, 1, 1))), "", "0-1 "},
		"bricks":          {two(box(0, 0, 2, 1), box(1, 1, 2, 1)), "0-1 ", "0-1 "},
		"slanted bricks":  {two(ring(0, 0, 6, 2, 0, 5), ring(3, 1, 9, 3, 9, 0)), "0-1 ", "0-1 "},
		"tip on a side":   {two(box(0, 0, 2, 1), ring(1, 1, 2, 2, 0, 2)), "", "0-1 "},
		"enclave":         {[]orb.MultiPolygon{shape(box(0, 0, 3, 3), inner), shape(inner)}, "0-1 ", "0-1 "},
		"three alike":     {slices.Repeat([]orb.MultiPolygon{shape(unit)}, 3), "0-1 0-2 1-2 ", "0-1 0-2 1-2 "},
		"no shape":        {[]orb.MultiPolygon{nil, shape(unit)}, "", ""},
		"antimeridian":    {two(box(170, 0, 10, 5), box(-180, 2, 10, 5)), "0-1 ", "0-1 "},
	} {
		for queen, want := range map[bool]string{false: c.rook, true: c.queen} {
			got := pairs(geo.LonLat.Borders(c.shapes, geo.BorderOptions{Queen: queen}).Borders)
			if got != want {
				t.Errorf("%s, queen %t: %q, want %q", name, queen, got, want)
			}
		}
	}
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-3*math.Abs(want) {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

func TestMeasures(t *testing.T) {
	wantNear(t, "with a hole", geo.Plane.Area(shape(box(0, 0, 3, 3), box(1, 1, 1, 1))), 8)
	wantNear(t, "hole first", geo.Plane.Area(shape(box(1, 1, 1, 1), box(0, 0, 3, 3))), 8)
	wantNear(t, "a part written as a hole", geo.Plane.Area(shape(box(9, 9, 1, 1), box(0, 0, 3, 3))), 10)
	// At 60° north a degree is 55.800 km wide and 111.412 km high.
	for name, degree := range map[string]orb.Ring{
		"degree":       box(10, 59.5, 1, 1),
		"antimeridian": ring(179.5, 59.5, -179.5, 59.5, -179.5, 60.5, 179.5, 60.5),
	} {
		wantNear(t, name+" area", geo.LonLat.Area(shape(degree)), 55800*111412)
		wantNear(t, name+" perimeter", geo.LonLat.Perimeter(shape(degree)), 2*(55800+111412))
	}
}

func TestFlattenJoinsAcrossTheAntimeridian(t *testing.T) {
	flat := geo.LonLat.Flatten([]orb.MultiPolygon{shape(box(170, 55, 10, 10)), shape(box(-180, 55, 10, 10))})
	whole := flat[0].Bound().Union(flat[1].Bound())
	wantNear(t, "width", whole.Right()-whole.Left(), 10)
}

func TestAnchorIsInsideAHorseshoe(t *testing.T) {
	p := geo.Anchor(shape(ring(0, 0, 9, 0, 9, 9, 8, 9, 8, 1, 1, 1, 1, 9, 0, 9)))
	if p[0] > 1 && p[0] < 8 && p[1] > 1 {
		t.Errorf("anchor %v is in the gap", p)
	}
}

func TestSnapJoinsBordersAndNeverCorners(t *testing.T) {
	const hair = 1e-7
	unit := shape(box(0, 0, 1, 1))
	zigzag := ring(1.003, -1, 2, -1, 2, 2, 0.997, 2, 1.003, 0.6, 0.997, 0.3)
	for name, c := range map[string]struct {
		other orb.MultiPolygon
		snap  float64
		joins bool
	}{
		"hairline gap":         {shape(box(1+hair, 0.3, 1, 1)), geo.SnapAuto, true},
		"sliver overlap":       {shape(box(0.995, 0.3, 1, 1)), geo.SnapAuto, true},
		"criss-cross":          {shape(zigzag), geo.SnapAuto, true},
		"strait":               {shape(box(1.01, 0, 1, 1)), geo.SnapAuto, false},
		"strait, snapped":      {shape(box(1.01, 0, 1, 1)), 0.02, true},
		"hairline, exact":      {shape(box(1+hair, 0, 1, 1)), 0, false},
		"corner with a gap":    {shape(box(1+hair, 1+hair, 1, 1)), geo.SnapAuto, false},
		"overlapping corner":   {shape(box(0.999, 0.999, 1, 1)), geo.SnapAuto, false},
		"corner, snapped":      {shape(box(0.999, 0.999, 1, 1)), 0.02, false},
		"thin wedge":           {shape(ring(1, 0, 2, 0, 2, 1, 1.01, 1)), geo.SnapAuto, false},
		"wedge, wide snapping": {shape(ring(1, 0, 2, 0, 2, 1, 1.1, 1)), 0.01, false},
	} {
		contacts := geo.Plane.Borders([]orb.MultiPolygon{unit, c.other}, geo.BorderOptions{Snap: c.snap})
		if (len(contacts.Snapped) == 1) != c.joins {
			t.Errorf("%s: %+v", name, contacts)
		}
	}
}

func TestFlawsAreReported(t *testing.T) {
	contacts := geo.Plane.Borders([]orb.MultiPolygon{
		shape(box(0, 0, 9, 9)),
		shape(box(1, 1, 1, 1)),
		shape(box(8, 8, 3, 3)),
		shape(box(20, 0, 1, 1)),
		shape(box(21, 0, -1, 1)),
	}, geo.BorderOptions{})
	if got := fmt.Sprint(contacts.Overlaps, contacts.Duplicates); got != "[[0 2] [0 1]] [[3 4]]" {
		t.Errorf("overlaps and duplicates: %s", got)
	}
}

func TestLatticesSurviveReprojection(t *testing.T) {
	distort := func(p orb.Point) orb.Point {
		return orb.Point{p[0] + 0.1*p[1] + 1e-6*math.Sin(1e3*p[0]), p[1]*(1-0.01*p[1]) - 0.1*p[0]}
	}
	for _, lattice := range []grid.Lattice{grid.Square, grid.Hex} {
		var shapes []orb.MultiPolygon
		for at := range 400 {
			outline := lattice.Outline(grid.Cell{Row: at / 20, Column: at % 20})
			shapes = append(shapes, shape(project.Ring(outline, distort)))
		}
		borders := geo.Plane.Borders(shapes, geo.BorderOptions{}).Borders
		cells, _, ok := geo.Plane.Lattice(shapes, borders)
		if !ok || cells.Lattice() != lattice || cells.Cell(399) != (grid.Cell{Row: 19, Column: 19}) {
			t.Errorf("%s: recognised %t", lattice, ok)
		}
	}
	bricks := []orb.MultiPolygon{shape(box(0, 0, 1, 1)), shape(box(0.5, 1, 1, 1)), shape(box(1, 0, 1, 1))}
	if _, _, ok := geo.Plane.Lattice(bricks, geo.Plane.Borders(bricks, geo.BorderOptions{}).Borders); ok {
		t.Error("bricks are no lattice")
	}
}
