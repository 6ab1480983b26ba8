package geo_test

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"

	"districts/geo"
)

func TestBordersThatSimplifyingPulledApart(t *testing.T) {
	for name, c := range map[string]struct {
		shapes []orb.MultiPolygon
		want   string
	}{
		// A short border, of which one side lost a corner.
		"short sliver": {[]orb.MultiPolygon{
			shape(box(0, 0, 1, 1)),
			shape(ring(1, 0.88, 2, 0.88, 2, 1.9, 0.99, 1.9, 0.99, 1.002)),
		}, "0-1 "},
		// 0 0 1 1
		// 0 0 2 2   Both 0 and 1 kept the same long side, which 2 runs along too.
		"behind a twin": {[]orb.MultiPolygon{
			shape(box(0, 0, 1, 2)),
			shape(ring(1, 0, 1.002, 1, 2, 1, 2, 2, 1, 2)),
			shape(ring(0.999, 0.001, 2, 0.001, 2, 1.001, 0.999, 1.001)),
		}, "0-1 0-2 1-2 "},
		// 2 3
		// 0 1   All four overlap a little, but across the middle there is only a corner.
		"four corners": {[]orb.MultiPolygon{
			shape(box(0, 0, 1.005, 1.004)),
			shape(box(1, 0.001, 1, 1.005)),
			shape(box(0.001, 1, 1.005, 1)),
			shape(box(1.001, 1.001, 1, 1)),
		}, "0-1 0-2 1-3 2-3 "},
		// The first two are sloppy, and the third lies over a strait.
		"strait": {[]orb.MultiPolygon{
			shape(box(0, 0, 1.005, 1)),
			shape(box(1, 0.1, 1, 1)),
			shape(box(2.01, 0.1, 1, 1)),
		}, "0-1 "},
	} {
		if got := pairs(geo.Plane.Borders(c.shapes, geo.BorderOptions{Snap: geo.SnapAuto}).Borders); got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestCoversAreNotEnclavesOrTheFarSideOfTheWorld(t *testing.T) {
	contacts := geo.LonLat.Borders([]orb.MultiPolygon{
		shape(box(0, 0, 3, 3), box(1, 1, 1, 1)),
		shape(box(1, 1, 1, 1)),
		shape(ring(179, -9, -179, -9, -179, 9, 179, 9)),
		shape(box(10, 0, 2, 1)),
		shape(box(10, 0, 1, 1)),
	}, geo.BorderOptions{})
	if got := fmt.Sprint(contacts.Covers); got != "[[3 4]]" {
		t.Errorf("covers: %s", got)
	}
}
