// Package overlay joins polygons into one valid shape, whatever state they are
// in. It is the only user of simplefeatures, whose port of JTS does the geometry.
package overlay

import (
	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

// A Region is a valid shape. An operation that fails gives a region that holds
// the error, and so does every operation on that one.
type Region struct {
	g   geom.Geometry
	err error
}

// areal drops the lines and points that an operation leaves where shapes only touch.
func areal(g geom.Geometry, err error) Region {
	if err != nil {
		return Region{err: err}
	}
	if g.IsPolygon() || g.IsMultiPolygon() {
		return Region{g: g}
	}
	return Region{g: geom.NewMultiPolygon(polygonsOf(g)).AsGeometry()}
}

func polygonsOf(g geom.Geometry) (polygons []geom.Polygon) {
	for _, part := range g.Dump() {
		if polygon, ok := part.AsPolygon(); ok && !polygon.IsEmpty() {
			polygons = append(polygons, polygon)
		}
	}
	return polygons
}

// Union returns the ground that any of the regions covers.
func Union(regions ...Region) Region {
	if len(regions) == 1 {
		return regions[0]
	}
	var polygons []geom.Polygon
	for _, r := range regions {
		if r.err != nil {
			return r
		}
		polygons = append(polygons, polygonsOf(r.g)...)
	}
	if whole, ok := stitched(polygons); ok {
		return whole
	}
	parts := make([]geom.Geometry, len(polygons))
	for i, polygon := range polygons {
		parts[i] = polygon.AsGeometry()
	}
	return areal(geom.UnionMany(parts))
}

func (r Region) combine(operation func(a, b geom.Geometry) (geom.Geometry, error), other Region) Region {
	if r.err != nil {
		return r
	}
	if other.err != nil {
		return other
	}
	return areal(operation(r.g, other.g))
}

// Within returns the part of r inside another region.
func (r Region) Within(other Region) Region { return r.combine(geom.Intersection, other) }

// Without returns the part of r outside another region.
func (r Region) Without(other Region) Region { return r.combine(geom.Difference, other) }

// mitreLimit is how far, in distances, a grown corner may stick out. Sharper ones are cut short.
const mitreLimit = 5

// Grown moves the outline out by a distance, or in by one below zero. Corners stay sharp.
func (r Region) Grown(distance float64) Region {
	if r.err != nil {
		return r
	}
	return areal(geom.Buffer(r.g, distance, geom.BufferJoinStyleMitre(mitreLimit)))
}

// Shape returns the polygons, with outer rings counter-clockwise and holes clockwise.
func (r Region) Shape() (shape orb.MultiPolygon, err error) {
	for _, polygon := range polygonsOf(r.g) {
		shape = append(shape, ringsOf(polygon))
	}
	return shape, r.err
}

func ringsOf(polygon geom.Polygon) (rings orb.Polygon) {
	for _, points := range polygon.ForceCCW().Coordinates() {
		ring := make(orb.Ring, points.Length())
		for i := range ring {
			p := points.GetXY(i)
			ring[i] = orb.Point{p.X, p.Y}
		}
		rings = append(rings, ring)
	}
	return rings
}

// unchecked converts a polygon that may not be valid.
func unchecked(polygon orb.Polygon) geom.Geometry {
	rings := make([]geom.LineString, len(polygon))
	for i, ring := range polygon {
		coordinates := make([]float64, 0, 2*len(ring))
		for _, p := range ring {
			coordinates = append(coordinates, p[0], p[1])
		}
		rings[i] = geom.NewLineString(geom.NewSequence(coordinates, geom.DimXY))
	}
	return geom.NewPolygon(rings).AsGeometry()
}
