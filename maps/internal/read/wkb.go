package read

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

// Well-known binary is how a GeoPackage holds a geometry. orb's decoder takes
// neither heights nor measures, which files from ArcGIS often have.

// A geometryKind is a type of the Simple Features standard, by its number there.
type geometryKind uint32

const (
	kindPoint geometryKind = iota + 1
	kindLineString
	kindPolygon
	kindMultiPoint
	kindMultiLineString
	kindMultiPolygon
	kindCollection
	kindCircularString
	kindCompoundCurve
	kindCurvePolygon
	kindMultiCurve
	kindMultiSurface
)

// isLinear reports whether a kind can hold only points and lines.
func (k geometryKind) isLinear() bool {
	switch k {
	case kindPoint, kindLineString, kindMultiPoint, kindMultiLineString,
		kindCircularString, kindCompoundCurve, kindMultiCurve:
		return true
	}
	return false
}

// maxGeometryDepth is how deeply collections may nest. Real ones do so two or three times.
const maxGeometryDepth = 32

var (
	errCurved          = errors.New("it is a CurvePolygon with circular arcs, which districts does not read")
	errCutGeometry     = errors.New("its geometry is cut off or damaged")
	errNotAPlace       = errors.New("a coordinate is too large to be a place, or is not a number")
	errGeometryTooDeep = fmt.Errorf("its geometry is nested deeper than the limit of %d levels", maxGeometryDepth)
)

func isPlace(p orb.Point) bool {
	return math.Abs(p[0]) <= maxCoordinate && math.Abs(p[1]) <= maxCoordinate
}

// withRing adds a ring to a polygon, unless it is empty.
func withRing(polygon orb.Polygon, points []orb.Point) orb.Polygon {
	if len(points) == 0 {
		return polygon
	}
	return append(polygon, closed(points))
}

// addPolygon adds a polygon, unless it is empty.
func (g *geometry) addPolygon(polygon orb.Polygon) {
	if len(polygon) > 0 {
		g.shape = append(g.shape, polygon)
	}
}

// A wkbDecoder reads nothing more after its first fault.
type wkbDecoder struct {
	data   []byte
	order  binary.ByteOrder
	stride int         // the bytes of a position
	points []orb.Point // of the ring being read
	fault  error
	geometry
}

func (d *wkbDecoder) decode(data []byte) (geometry, error) {
	*d = wkbDecoder{data: data, points: d.points}
	d.object(0)
	return d.geometry, d.fault
}

func (d *wkbDecoder) fail(err error) {
	if d.fault == nil {
		d.fault = err
	}
	d.data = nil
}

// take returns zeros past the end.
func (d *wkbDecoder) take(size int) []byte {
	if size > len(d.data) {
		d.fail(errCutGeometry)
		return make([]byte, size)
	}
	taken := d.data[:size]
	d.data = d.data[size:]
	return taken
}

// count reads the length of a list whose items take at least size bytes each.
func (d *wkbDecoder) count(size int) int {
	count := d.order.Uint32(d.take(4))
	if int64(count) > int64(len(d.data)/size) {
		d.fail(errCutGeometry)
		return 0
	}
	return int(count)
}

// wkbHeaderSize is that of a byte order and a kind.
const wkbHeaderSize = 5

// header reads the start of a geometry. The standard marks heights and measures
// by adding thousands to the kind, and older writers by its top bits.
func (d *wkbDecoder) header() geometryKind {
	const heightFlag, measureFlag = 1 << 31, 1 << 30
	header := d.take(wkbHeaderSize)
	d.order = binary.LittleEndian
	if header[0] == 0 {
		d.order = binary.BigEndian
	}
	flagged := d.order.Uint32(header[1:])
	code := flagged &^ (heightFlag | measureFlag)
	thousands := code / 1000
	if thousands > 3 || header[0] > 1 {
		d.fail(errCutGeometry)
	}
	d.stride = 16
	if flagged&heightFlag != 0 || thousands&1 != 0 {
		d.stride += 8
	}
	if flagged&measureFlag != 0 || thousands&2 != 0 {
		d.stride += 8
	}
	return geometryKind(code % 1000)
}

// each reads the parts of a geometry that are geometries themselves.
func (d *wkbDecoder) each(depth int, part func(depth int)) {
	if depth == maxGeometryDepth {
		d.fail(errGeometryTooDeep)
	}
	for left := d.count(wkbHeaderSize); left > 0 && d.fault == nil; left-- {
		part(depth + 1)
	}
}

func (d *wkbDecoder) object(depth int) {
	kind := d.header()
	d.hasOthers = d.hasOthers || kind.isLinear()
	switch kind {
	case kindPoint:
		d.take(d.stride)
	case kindLineString, kindCircularString:
		d.take(d.count(d.stride) * d.stride)
	case kindPolygon:
		d.polygon()
	case kindCurvePolygon:
		d.curvePolygon(depth)
	case kindMultiPolygon, kindMultiSurface:
		d.multi = true
		d.each(depth, d.object)
	case kindMultiPoint, kindMultiLineString, kindCollection, kindCompoundCurve, kindMultiCurve:
		d.each(depth, d.object)
	default:
		d.fail(fmt.Errorf("its geometry is of type %d, which is not a polygon, a line or a point", kind))
	}
}

func (d *wkbDecoder) polygon() {
	var polygon orb.Polygon
	for range d.count(4) {
		d.points = d.points[:0]
		d.positions()
		polygon = withRing(polygon, d.points)
	}
	d.addPolygon(polygon)
}

// curvePolygon takes one whose sides are all straight. A layer with one arc has every polygon written so.
func (d *wkbDecoder) curvePolygon(depth int) {
	var polygon orb.Polygon
	d.each(depth, func(depth int) {
		d.points = d.points[:0]
		d.curve(depth)
		polygon = withRing(polygon, d.points)
	})
	d.addPolygon(polygon)
}

func (d *wkbDecoder) curve(depth int) {
	switch d.header() {
	case kindLineString:
		d.positions()
	case kindCompoundCurve:
		d.each(depth, d.curve)
	case kindCircularString:
		d.fail(errCurved)
	default:
		d.fail(errCutGeometry)
	}
}

func (d *wkbDecoder) positions() {
	for range d.count(d.stride) {
		position := d.take(d.stride)
		x := math.Float64frombits(d.order.Uint64(position))
		y := math.Float64frombits(d.order.Uint64(position[8:]))
		if !isPlace(orb.Point{x, y}) {
			d.fail(errNotAPlace)
			return
		}
		d.points = append(d.points, orb.Point{x, y})
	}
}
