package geo_test

import (
	"fmt"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/grid"
)

func ExampleSpace_Borders() {
	left := orb.MultiPolygon{{{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}}}}
	right := orb.MultiPolygon{{{{2, 1}, {4, 1}, {4, 5}, {2, 5}, {2, 1}}}}
	fmt.Println(geo.Plane.Borders([]orb.MultiPolygon{left, right}, geo.BorderOptions{}).Borders)
	// Output: [{0 1 1}]
}

// A hairline gap parts two shapes, unless they are snapped.
func ExampleSpace_Borders_snap() {
	shapes := []orb.MultiPolygon{
		{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}}},
		{{{{1.000001, 0}, {2, 0}, {2, 1}, {1.000001, 1}, {1.000001, 0}}}},
	}
	exact := geo.Plane.Borders(shapes, geo.BorderOptions{})
	snapped := geo.Plane.Borders(shapes, geo.BorderOptions{Snap: geo.SnapAuto})
	fmt.Println(len(exact.Borders), len(snapped.Borders), snapped.Snapped)
	// Output: 0 1 [[0 1]]
}

func ExampleSpace_Area() {
	degree := orb.MultiPolygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}}}
	fmt.Printf("%.0f km²\n", geo.LonLat.Area(degree)/1e6)
	fmt.Printf("%.0f km around\n", geo.LonLat.Perimeter(degree)/1e3)
	// Output:
	// 12308 km²
	// 444 km around
}

func ExampleSpace_Lattice() {
	shapes := []orb.MultiPolygon{
		{{{{0, 10}, {10, 10}, {10, 20}, {0, 20}, {0, 10}}}},
		{{{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}}}},
		{{{{10, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 0}}}},
	}
	contacts := geo.Plane.Borders(shapes, geo.BorderOptions{})
	if cells, _, ok := geo.Plane.Lattice(shapes, contacts.Borders); ok {
		fmt.Println(cells.Lattice(), cells.Cell(0), cells.Cell(1), cells.Cell(2))
	}
	// Output: square r1c1 r2c1 r2c2
}

func ExampleSpace_Tessellate() {
	shapes := []orb.MultiPolygon{
		{{{{0, 0}, {1, 0}, {1, 2}, {0, 2}, {0, 0}}}},
		{{{{1, 0}, {3, 0}, {3, 2}, {1, 2}, {1, 0}}}},
	}
	t, err := geo.Plane.Tessellate(shapes, grid.Square, 6)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(t.Cells.Len(), "cells, on shapes", t.Source)
	// Output: 6 cells, on shapes [0 1 1 0 1 1]
}
