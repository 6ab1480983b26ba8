package read

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// Esri JSON is what an ArcGIS server answers a query with. A feature has
// "attributes", and a geometry whose "rings" are outlines and holes in one list.

// isEsri goes by the first feature, since converters to GeoJSON leave Esri's other members in.
func (d *document) isEsri() bool {
	if len(d.features) == 0 {
		return d.members["error"].IsObject() && d.kind() == ""
	}
	first := d.scanner.At(d.features[0]).Raw()
	shape := first.Get("geometry")
	if shape.Get("type") != nil {
		return false
	}
	return first.Get("attributes") != nil || shape.Get("rings") != nil || shape.Get("curveRings") != nil
}

func readEsri(d *document) (*source.Source, error) {
	if len(d.features) == 0 {
		return nil, fmt.Errorf("this is a server's error message, not a map (%.200q); fetch it again",
			d.members["error"].Get("message").Text())
	}
	if len(d.features) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	if d.members["transform"].IsObject() {
		return nil, errors.New("its coordinates are rounded for drawing; " +
			"ask the server again without quantizationParameters")
	}
	decoder := esriDecoder{system: d.members["spatialreference"]}
	features := make([]feature, len(d.features))
	for i, offset := range d.features {
		features[i] = decoder.feature(d.scanner.At(offset))
	}
	src := &source.Source{}
	setEsriSystem(src, decoder.system)
	return src, addFeatures(src, features)
}

func setEsriSystem(src *source.Source, system jsonscan.Value) {
	// Where Esri numbered a system before EPSG did, latestWkid is EPSG's code.
	code, err := strconv.ParseFloat(cmp.Or(system.Get("latestWkid").Text(), system.Get("wkid").Text()), 64)
	if err != nil {
		setSystemWKT(src, cmp.Or(system.Get("wkt").Text(), system.Get("wkt2").Text()))
		return
	}
	setSystemCode(src, int(code))
}

type esriDecoder struct {
	geometryDecoder
	system jsonscan.Value // the file's spatialReference, or else the first geometry's
}

func (d *esriDecoder) feature(s *jsonscan.Scanner) feature {
	if s.Peek() != '{' {
		return feature{fault: errors.New("it is not an object")}
	}
	d.geometryDecoder = geometryDecoder{s: s, points: d.points}
	var record jsonscan.Value
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "attributes":
			record = s.Raw()
		case "geometry":
			d.esriGeometry()
		}
	}
	if !record.IsObject() {
		record = nil
	}
	return feature{record: record, geometry: d.geometry, fault: cmp.Or(s.Err(), d.fault)}
}

func (d *esriDecoder) esriGeometry() {
	if d.s.Peek() == 'n' {
		return
	}
	if d.s.Peek() != '{' {
		d.refuse("a geometry")
		return
	}
	for key := range d.s.Members() {
		switch strings.ToLower(key) {
		case "rings":
			d.rings()
		case "curverings":
			d.fault = errors.New("it has curves (curveRings), which districts does not read; " +
				"ask the server again with returnTrueCurves=false")
		case "x", "points", "paths", "curvepaths":
			d.hasOthers = true
		case "coordinates":
			d.fault = errors.New("it is GeoJSON among features of Esri JSON; fetch them all in one format")
		case "spatialreference":
			if !d.system.IsObject() {
				d.system = d.s.Raw()
			}
		}
	}
}

func (d *esriDecoder) rings() {
	var rings []orb.Ring
	d.each("a list of rings", func() {
		d.points = d.points[:0]
		d.each("a ring of positions", d.position)
		rings = withRing(rings, d.points)
	})
	d.shape = geo.Nest(rings)
}
