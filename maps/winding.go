package maps

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps/internal/jsonscan"
)

// RFC 7946 asks for outer rings that run counter-clockwise and holes that run
// clockwise. Programs that draw on a sphere take a ring's winding for its inside.

// isBackwards reports whether the ring at a place in its polygon runs the wrong way.
func (m *Map) isBackwards(ring orb.Ring, place int) bool {
	area, turns := sweptArea(ring, m.space == geo.LonLat)
	if turns != 0 { // it goes round a pole, or its long side is meant
		area, _ = sweptArea(ring, false)
	}
	if place > 0 {
		return area > 0
	}
	return area < 0
}

// sweptArea is positive for a ring that runs counter-clockwise. If it wraps,
// a step across the antimeridian goes the short way, and turns counts those east less those west.
func sweptArea(ring orb.Ring, wraps bool) (area, turns float64) {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		step := b[0] - a[0]
		if wraps && math.Abs(step) > 180 && math.Abs(step) < 360 {
			turn := -math.Copysign(1, step)
			turns += turn
			step += 360 * turn
		}
		area -= step * ((a[1]+b[1])/2 - ring[0][1])
	}
	return area, turns
}

// rewound returns a shape with its rings the right way round.
func (m *Map) rewound(shape orb.MultiPolygon) orb.MultiPolygon {
	shape = shape.Clone()
	for _, polygon := range shape {
		for place, ring := range polygon {
			if m.isBackwards(ring, place) {
				ring.Reverse()
			}
		}
	}
	return shape
}

// rewoundGeometry does the same for a geometry that is kept as written, such as one with heights.
func (m *Map) rewoundGeometry(geometry jsonscan.Value) (rewound jsonscan.Value) {
	var kind string
	for name, value := range geometry.Members() {
		if strings.EqualFold(name, "type") {
			kind = strings.ToLower(value.Text())
		}
	}
	for name, value := range geometry.Members() {
		switch member := strings.ToLower(name); {
		case member == "geometries":
			value = rewriteEach(value, m.rewoundGeometry)
		case member == "coordinates" && kind == "polygon":
			value = m.rewoundPolygon(value)
		case member == "coordinates" && kind == "multipolygon":
			value = rewriteEach(value, m.rewoundPolygon)
		}
		rewound = rewound.With(name, value)
	}
	if rewound == nil {
		return geometry
	}
	return rewound
}

func (m *Map) rewoundPolygon(polygon jsonscan.Value) jsonscan.Value {
	var rings [][]byte
	for place, written := range polygon.Elements() {
		var positions [][]byte
		var ring orb.Ring
		for _, position := range written.Elements() {
			positions = append(positions, position)
			ring = append(ring, writtenPoint(position))
		}
		if m.isBackwards(ring, place) {
			slices.Reverse(positions)
		}
		rings = append(rings, jsonList(positions))
	}
	return jsonList(rings)
}

// writtenPoint reads a position that the reader has checked, whose numbers may be held as text.
func writtenPoint(position jsonscan.Value) (point orb.Point) {
	for axis, value := range position.Elements() {
		if axis < len(point) {
			point[axis], _ = strconv.ParseFloat(strings.TrimSpace(value.Text()), 64)
		}
	}
	return point
}

func rewriteEach(list jsonscan.Value, rewrite func(jsonscan.Value) jsonscan.Value) jsonscan.Value {
	var elements [][]byte
	for _, element := range list.Elements() {
		elements = append(elements, rewrite(element))
	}
	return jsonList(elements)
}

func jsonList(elements [][]byte) jsonscan.Value {
	return slices.Concat([]byte("["), bytes.Join(elements, []byte(",")), []byte("]"))
}
