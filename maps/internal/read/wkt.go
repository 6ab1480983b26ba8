package read

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// Well-known text is how a table holds a geometry: POLYGON ((0 0, 1 0, 1 1, 0 0)).
// orb's decoder takes neither heights nor measures.

var wktKinds = map[string]geometryKind{
	"POINT": kindPoint, "LINESTRING": kindLineString, "POLYGON": kindPolygon,
	"MULTIPOINT": kindMultiPoint, "MULTILINESTRING": kindMultiLineString, "MULTIPOLYGON": kindMultiPolygon,
	"GEOMETRYCOLLECTION": kindCollection, "CIRCULARSTRING": kindCircularString, "COMPOUNDCURVE": kindCompoundCurve,
	"CURVEPOLYGON": kindCurvePolygon, "MULTICURVE": kindMultiCurve, "MULTISURFACE": kindMultiSurface,
}

var errCutWKT = errors.New("its geometry is cut off; a spreadsheet cuts a cell at 32,767 characters, " +
	"so use the file as it was exported")

// cutSRID takes off the EPSG code that PostGIS puts in front, as in "SRID=4326;". It is 0 if there is none.
func cutSRID(wkt string) (code int, rest string) {
	if named, ok := strings.CutPrefix(wkt, "SRID="); ok {
		digits, rest, _ := strings.Cut(named, ";")
		if code, err := strconv.Atoi(digits); err == nil {
			return code, rest
		}
	}
	return 0, wkt
}

// wktKind returns the kind of geometry that a cell starts as, or 0 for other text.
func wktKind(cell string) geometryKind {
	var d wktDecoder
	_, d.rest = cutSRID(cell)
	kind := d.kind()
	if d.takeWord("EMPTY") {
		return kind
	}
	if !d.take('(') {
		return 0
	}
	d.skipBlanks()
	startsAsName := d.word() != "" && kind == kindPolygon // such as "Polygon (north)"
	if startsAsName {
		return 0
	}
	return kind
}

// A wktDecoder reads nothing more after its first fault.
type wktDecoder struct {
	rest   string
	points []orb.Point // of the ring being read
	fault  error
	geometry
}

// decode takes an empty cell for a unit with no shape.
func (d *wktDecoder) decode(cell string) (geometry, error) {
	if cell == "" {
		return geometry{}, nil
	}
	*d = wktDecoder{points: d.points}
	_, d.rest = cutSRID(cell)
	d.object(0)
	d.skipBlanks()
	if d.rest != "" {
		d.expected("the end of the geometry")
	}
	return d.geometry, d.fault
}

func (d *wktDecoder) fail(err error) {
	if d.fault == nil {
		d.fault = err
	}
	d.rest = ""
}

func (d *wktDecoder) expected(what string) {
	if d.rest == "" {
		d.fail(errCutWKT)
		return
	}
	d.fail(fmt.Errorf("its geometry has %.20q where %s belongs", d.rest, what))
}

func (d *wktDecoder) skipBlanks() {
	for d.rest != "" && d.rest[0] <= ' ' {
		d.rest = d.rest[1:]
	}
}

func (d *wktDecoder) take(mark byte) bool {
	d.skipBlanks()
	if d.rest == "" || d.rest[0] != mark {
		return false
	}
	d.rest = d.rest[1:]
	return true
}

// word returns the letters that come next, in capitals, and leaves them unread.
func (d *wktDecoder) word() string {
	d.skipBlanks()
	end := 0
	for end < len(d.rest) && 'a' <= d.rest[end]|' ' && d.rest[end]|' ' <= 'z' {
		end++
	}
	return strings.ToUpper(d.rest[:end])
}

func (d *wktDecoder) takeWord(word string) bool {
	if d.word() != word {
		return false
	}
	d.rest = d.rest[len(word):]
	return true
}

// kind reads a name such as POLYGON, POLYGON Z or PolygonZM. It returns 0 if none is next.
func (d *wktDecoder) kind() geometryKind {
	word := d.word()
	kind := wktKinds[strings.TrimRight(word, "ZM")]
	if kind == 0 {
		return 0
	}
	d.takeWord(word)
	for _, axes := range []string{"ZM", "Z", "M"} {
		d.takeWord(axes)
	}
	return kind
}

// list reads items parted by commas in parentheses, or the word EMPTY.
func (d *wktDecoder) list(item func()) {
	if d.takeWord("EMPTY") {
		return
	}
	if !d.take('(') {
		d.expected(`"("`)
		return
	}
	item()
	for d.take(',') {
		item()
	}
	if !d.take(')') {
		d.expected(`"," or ")"`)
	}
}

func (d *wktDecoder) object(depth int) {
	if depth == maxGeometryDepth {
		d.fail(errGeometryTooDeep)
	}
	switch kind := d.kind(); kind {
	case 0:
		d.expected("a type such as POLYGON")
	case kindPolygon, kindCurvePolygon:
		d.polygon()
	case kindMultiPolygon, kindMultiSurface:
		d.multi = true
		d.list(func() {
			d.kind() // only a MultiSurface names its parts
			d.polygon()
		})
	case kindCollection:
		d.list(func() { d.object(depth + 1) })
	default:
		d.hasOthers = true
		d.list(d.skipItem)
	}
}

// skipItem passes over one item of a list.
func (d *wktDecoder) skipItem() {
	for open := 0; d.rest != ""; d.rest = d.rest[1:] {
		switch c := d.rest[0]; {
		case open == 0 && (c == ',' || c == ')'):
			return
		case c == '(':
			open++
		case c == ')':
			open--
		}
	}
}

func (d *wktDecoder) polygon() {
	var polygon orb.Polygon
	d.list(func() {
		d.points = d.points[:0]
		d.ring()
		polygon = withRing(polygon, d.points)
	})
	d.addPolygon(polygon)
}

func (d *wktDecoder) ring() {
	if !strings.HasPrefix(d.word(), "COMPOUNDCURVE") {
		d.line()
		return
	}
	d.kind()
	d.list(d.line)
}

func (d *wktDecoder) line() {
	if d.kind() == kindCircularString {
		d.fail(errCurved)
	}
	d.list(d.position)
}

// position reads two numbers, and passes over a height and a measure.
func (d *wktDecoder) position() {
	var point orb.Point
	for axis := range point {
		x, ok := d.number()
		if !ok {
			d.expected("a number")
			return
		}
		point[axis] = x
	}
	d.number()
	d.number()
	if !isPlace(point) {
		d.fail(errNotAPlace)
	}
	d.points = append(d.points, point)
}

// number reads one if it is next.
func (d *wktDecoder) number() (float64, bool) {
	d.skipBlanks()
	end := 0
	for end < len(d.rest) && d.rest[end] > ' ' && d.rest[end] != ',' && d.rest[end] != ')' {
		end++
	}
	if end == 0 {
		return 0, false
	}
	x, err := strconv.ParseFloat(d.rest[:end], 64)
	if err != nil {
		return 0, false
	}
	d.rest = d.rest[end:]
	return x, true
}
