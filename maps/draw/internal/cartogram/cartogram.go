// Package cartogram stretches the plane until some shapes are about equally large,
// after Gastner, Seguy and More's flow-based method.
//
// Give each shape the same mass, and let it flow out evenly, carrying the outlines with
// it. The flow is smooth, so shapes that touch go on touching. It is found on a coarse
// mesh, and so is done in rounds: each makes the small shapes large enough for the next to see.
package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo"
)

const (
	// side is the mesh's, in cells. A finer one needs fewer rounds, and each takes the cube of it.
	side = 128
	// rounds trade time against how even the shapes get.
	rounds = 12
	// mostChange limits by what factor one round grows or shrinks an area. More is quicker, and folds the mesh.
	mostChange = 4
	// fill is the share of the mesh's side that the shapes span, which leaves them room to swell.
	fill = 0.75
	// shoreCells is how far out the sea shrinks with the land. More keeps islands closer, and bends coasts more.
	shoreCells = 6
)

// Even returns the shapes stretched. They are in the mesh's coordinates.
func Even(shapes []orb.MultiPolygon) []orb.MultiPolygon {
	even := make([]orb.MultiPolygon, len(shapes))
	for i, shape := range shapes {
		even[i] = shape.Clone()
	}
	for range rounds {
		boxes := fit(even)
		subdivide(even)
		move(even, flow(density(even, boxes)).at)
	}
	return even
}

func move(shapes []orb.MultiPolygon, to orb.Projection) {
	for _, shape := range shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i, p := range ring {
					ring[i] = to(p)
				}
			}
		}
	}
}

// fit puts the shapes in the middle of the mesh, and returns the box of each.
func fit(shapes []orb.MultiPolygon) []orb.Bound {
	boxes := make([]orb.Bound, len(shapes))
	var corners orb.MultiPoint
	for i, shape := range shapes {
		if box, ok := geo.Bound(shape); ok {
			boxes[i] = box
			corners = append(corners, box.Min, box.Max)
		}
	}
	all := corners.Bound()
	longer := max(all.Right()-all.Left(), all.Top()-all.Bottom())
	if longer <= 0 {
		return boxes
	}
	middle, scale := all.Center(), fill*side/longer
	place := func(p orb.Point) orb.Point {
		return orb.Point{side/2 + (p[0]-middle[0])*scale, side/2 + (p[1]-middle[1])*scale}
	}
	move(shapes, place)
	for i, box := range boxes {
		boxes[i] = orb.Bound{Min: place(box.Min), Max: place(box.Max)}
	}
	return boxes
}

// subdivide cuts up the segments that are longer than a cell, so that they can bend.
func subdivide(shapes []orb.MultiPolygon) {
	for _, shape := range shapes {
		for _, polygon := range shape {
			for i, ring := range polygon {
				polygon[i] = subdivided(ring)
			}
		}
	}
}

func subdivided(ring orb.Ring) orb.Ring {
	finer := make(orb.Ring, 0, len(ring))
	for i, to := range ring {
		from := ring[max(i-1, 0)]
		if planar.DistanceSquared(from, to) > 1 {
			parts := math.Ceil(planar.Distance(from, to))
			for part := 1.0; part < parts; part++ {
				finer = append(finer, between(from, to, part/parts))
			}
		}
		finer = append(finer, to)
	}
	return finer
}

func between(a, b orb.Point, part float64) orb.Point {
	return orb.Point{a[0] + part*(b[0]-a[0]), a[1] + part*(b[1]-a[1])}
}

// density returns by what factor each cell should grow, row after row upwards.
func density(shapes []orb.MultiPolygon, boxes []orb.Bound) []float64 {
	areas := make([]float64, len(shapes))
	var total, count float64
	for i, shape := range shapes {
		areas[i] = math.Abs(planar.Area(shape))
		if areas[i] > 0 {
			total += areas[i]
			count++
		}
	}
	growth := func(shape int) float64 { return min(max(total/count/areas[shape], 1.0/mostChange), mostChange) }
	cells := make([]float64, side*side)
	raster := geo.Raster{Corner: orb.Point{0, side}, PixelWidth: 1, PixelHeight: 1, Columns: side, Rows: side}
	for pixel, shape := range raster.Paint(shapes, boxes) {
		if shape >= 0 && areas[shape] > 0 {
			cells[(side-1-pixel/side)*side+pixel%side] = growth(int(shape))
		}
	}
	for shape, area := range areas {
		if area > 0 && area < 1 { // it may be under no cell's middle
			middle := boxes[shape].Center()
			cells[int(middle[1])*side+int(middle[0])] = growth(shape)
		}
	}
	fillSea(cells)
	return cells
}

// fillSea gives the empty cells near a shore its density, so that islands and capes
// shrink with their land and are not drawn out. The open sea keeps its area.
func fillSea(cells []float64) {
	for range shoreCells {
		before := slices.Clone(cells)
		for i := side; i < len(cells)-side; i++ {
			if before[i] == 0 {
				cells[i] = min(1, max(before[i-1], before[i+1], before[i-side], before[i+side]))
			}
		}
	}
	for i := range cells {
		cells[i] = cmp.Or(cells[i], 1)
	}
}
