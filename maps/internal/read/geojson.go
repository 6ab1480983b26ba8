package read

import (
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"districts/internal/parallel"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// A feature is one entry of a GeoJSON or TopoJSON file, or of a shapefile.
type feature struct {
	id, record jsonscan.Value
	saved      jsonscan.Value // our own member
	geometry
	fault error
}

// readFeatures decodes skimmed features on every core.
func readFeatures(d *document) (*source.Source, error) {
	if len(d.features) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	features := make([]feature, len(d.features))
	parallel.Spans(len(features), func(first, end int) {
		var decoder geometryDecoder
		for i := first; i < end; i++ { // faults stay with their features, so the first in the file is the one reported
			features[i] = decodeFeature(&decoder, d.scanner.At(d.features[i]))
		}
	})

	src := &source.Source{}
	setSystemMember(src, d.members["crs"])
	if member := d.members[source.SavedMember]; member.Get("version") != nil {
		return src, addSavedFeatures(src, features, member)
	}
	return src, addFeatures(src, features)
}

func decodeFeature(decoder *geometryDecoder, s *jsonscan.Scanner) (f feature) {
	if s.Peek() != '{' {
		return feature{fault: errors.New("it is not an object")}
	}
	start := s.Offset()
	bare := false // a geometry with no feature around it
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "id":
			f.id = s.Raw()
		case "properties":
			f.record = s.Raw()
		case source.SavedMember:
			f.saved = s.Raw()
		case "geometry":
			f.geometry, f.fault = decoder.decode(s)
		case "coordinates", "geometries":
			bare = true
		case "attributes":
			f.fault = errors.New("it is Esri JSON among features of GeoJSON; fetch them all in one format")
		}
	}
	switch {
	case s.Err() != nil:
		f.fault = s.Err()
	case bare:
		f.geometry, f.fault = decoder.decode(s.At(start))
		f.written = nil
	}
	if !f.record.IsObject() {
		f.record = nil
	}
	return f
}

// addFeatures makes a unit of each feature, but for those that are only points or lines.
func addFeatures(src *source.Source, features []feature) error {
	src.Shapes = make([]orb.MultiPolygon, 0, len(features))
	src.Geometries = make([]jsonscan.Value, 0, len(features))
	src.Records = make([]jsonscan.Value, 0, len(features))
	src.OwnIDs = make([]jsonscan.Value, 0, len(features))
	src.Positions = make([]int, 0, len(features))
	var skipped, polygons int
	for position, f := range features {
		if _, isSyntax := errors.AsType[*jsonscan.SyntaxError](f.fault); isSyntax {
			return f.fault
		}
		if f.fault != nil {
			return &source.BrokenUnit{Position: position, Record: f.record, Cause: f.fault}
		}
		if len(f.shape) > 0 {
			polygons++
		} else if f.hasOthers && src.Saved == nil {
			skipped++
			continue
		}
		src.Shapes = append(src.Shapes, f.shape)
		src.Geometries = append(src.Geometries, f.written)
		src.Records = append(src.Records, f.record)
		src.OwnIDs = append(src.OwnIDs, f.id)
		src.Positions = append(src.Positions, position)
		src.Multi = append(src.Multi, f.multi)
	}
	src.Len = len(src.Shapes)
	switch {
	case len(features) == 0:
		return errors.New("it has no features")
	case src.Saved != nil:
	case polygons == 0:
		return fmt.Errorf("none of its %d features is a polygon; units must be areas, not points or lines",
			len(features))
	case skipped > 0:
		src.Notef("features that are only points or lines were skipped (%d)", skipped)
	}
	return nil
}
