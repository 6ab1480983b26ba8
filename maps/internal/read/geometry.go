package read

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"districts/maps/internal/jsonscan"
)

// A geometry is a feature's polygons.
type geometry struct {
	shape     orb.MultiPolygon
	multi     bool
	hasOthers bool           // points or lines
	written   jsonscan.Value // kept when it holds more than the shape does
}

func isGeometry(kind string) bool {
	return slices.Contains([]string{
		"polygon", "multipolygon", "geometrycollection", "point", "multipoint", "linestring", "multilinestring",
	}, kind)
}

// maxCoordinate keeps products of coordinates finite.
const maxCoordinate = 1e100

// A geometryDecoder reads GeoJSON geometries into orb's types. orb's own decoder
// is slow, and takes a broken position for zeros.
type geometryDecoder struct {
	s          *jsonscan.Scanner
	points     []orb.Point
	hasHeights bool
	fault      error
	geometry
}

func (d *geometryDecoder) decode(s *jsonscan.Scanner) (geometry, error) {
	*d = geometryDecoder{s: s, points: d.points}
	start := s.Offset()
	d.object()
	if d.hasHeights || d.hasOthers {
		d.written = s.Since(start)
	}
	return d.geometry, d.fault
}

// refuse notes that the next value is not what belongs there, and skips it.
func (d *geometryDecoder) refuse(what string) {
	found := d.s.Raw()
	if d.fault == nil {
		oneLine := strings.Join(strings.Fields(string(found)), " ")
		d.fault = fmt.Errorf("found %.40s where %s belongs", oneLine, what)
	}
}

func (d *geometryDecoder) object() {
	s := d.s
	if s.Peek() == 'n' { // null
		s.Raw()
		return
	}
	if s.Peek() != '{' {
		d.refuse("a geometry")
		return
	}
	kind := ""
	unread := -1 // the offset of coordinates that came before their type
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "type":
			kind = s.Raw().Text()
		case "geometries":
			d.each("a list of geometries", d.object)
		case "coordinates":
			if kind == "" {
				unread = s.Offset()
			} else {
				d.coordinates(kind)
			}
		}
	}
	if !isGeometry(strings.ToLower(kind)) && d.fault == nil {
		d.fault = fmt.Errorf("%q is not a type of geometry", kind)
	}
	if unread >= 0 && s.Err() == nil {
		d.s = s.At(unread)
		d.coordinates(kind)
		d.s = s
	}
}

func (d *geometryDecoder) coordinates(kind string) {
	switch strings.ToLower(kind) {
	case "polygon":
		d.polygon()
	case "multipolygon":
		d.multi = true
		d.each("a list of polygons", d.polygon)
	default:
		d.hasOthers = true
		d.s.Raw()
	}
}

func (d *geometryDecoder) each(what string, element func()) {
	if d.s.Peek() != '[' {
		d.refuse(what)
		return
	}
	for range d.s.Elements() {
		element()
	}
}

func (d *geometryDecoder) polygon() {
	var polygon orb.Polygon
	d.each("a list of rings", func() {
		d.points = d.points[:0]
		d.each("a ring of positions", d.position)
		if len(d.points) > 0 {
			polygon = append(polygon, closed(d.points))
		}
	})
	if polygon != nil {
		d.shape = append(d.shape, polygon)
	}
}

func (d *geometryDecoder) position() {
	point, count := d.s.Pair()
	if count == 0 {
		d.oddPosition()
		return
	}
	if math.Abs(point[0]) > maxCoordinate || math.Abs(point[1]) > maxCoordinate {
		d.fault = errors.New("a coordinate is too large to be a place")
	}
	d.points = append(d.points, point)
	d.hasHeights = d.hasHeights || count > 2
}

// oddPosition takes numbers held as text, and heights that are null.
func (d *geometryDecoder) oddPosition() {
	var point orb.Point
	count := 0
	for i, value := range d.s.At(d.s.Offset()).Raw().Elements() {
		number := jsonscan.New([]byte(value.Text()))
		x, ok := number.Float()
		if i < 2 && ok && number.Peek() == 0 && math.Abs(x) <= maxCoordinate {
			point[i] = x
			count++
		}
	}
	if count < 2 {
		d.refuse("a position of two numbers")
		return
	}
	d.s.Raw()
	d.points = append(d.points, point)
}

// closed returns a copy of points that ends where it starts.
func closed(points []orb.Point) orb.Ring {
	if points[0] != points[len(points)-1] {
		points = append(points[:len(points):len(points)], points[0])
	}
	return slices.Clone(points)
}
