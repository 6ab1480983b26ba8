package read

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/sync/errgroup"

	"districts/geo"
	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// A feature is one entry of a GeoJSON or TopoJSON file, or of a shapefile.
type feature struct {
	id, record jsonscan.Value
	geometry
	fault error
}

// readFeatures decodes skimmed features on every core.
func readFeatures(d *document) (*source.Source, error) {
	if len(d.features) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	features := make([]feature, len(d.features))
	var decoders errgroup.Group
	decoders.SetLimit(runtime.GOMAXPROCS(0))
	batch := 1 + len(features)/(8*runtime.GOMAXPROCS(0))
	for first := 0; first < len(features); first += batch {
		decoders.Go(func() error {
			var decoder geometryDecoder
			for i := first; i < min(first+batch, len(features)); i++ {
				features[i] = decodeFeature(&decoder, d.scanner.At(d.features[i]))
			}
			return nil
		})
	}
	_ = decoders.Wait() // faults stay with their features, so the first in the file is the one reported

	src := &source.Source{CRS: d.members["crs"], Space: spaceNamed(d.members["crs"].Get("properties").Get("name").Text())}
	if member := d.members[source.SavedMember]; member.Get("version") != nil {
		var err error
		if src.Saved, err = source.ParseSaved(member, len(features)); err != nil {
			return nil, err
		}
	}
	if err := addFeatures(src, features); err != nil {
		return nil, err
	}
	if src.Saved != nil {
		restore(src, features)
	}
	return src, nil
}

func decodeFeature(decoder *geometryDecoder, s *jsonscan.Scanner) (f feature) {
	if s.Peek() != '{' {
		return feature{fault: errors.New("it is not an object")}
	}
	start, bare := s.Offset(), false
	for key := range s.Members() {
		switch strings.ToLower(key) {
		case "id":
			f.id = s.Raw()
		case "properties":
			f.record = s.Raw()
		case "geometry":
			f.geometry, f.fault = decoder.decode(s)
		case "coordinates", "geometries":
			bare = true
		case "attributes":
			f.fault = errors.New("it is Esri JSON; ask the service for f=geojson")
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
	skipped, polygons, n := 0, 0, len(features)
	src.Shapes, src.Geometries, src.Records = make([]orb.MultiPolygon, 0, n), make([]jsonscan.Value, 0, n), make([]jsonscan.Value, 0, n)
	src.OwnIDs, src.Positions = make([]jsonscan.Value, 0, n), make([]int, 0, n)
	for position, f := range features {
		if _, isSyntax := errors.AsType[*jsonscan.SyntaxError](f.fault); isSyntax {
			return f.fault
		} else if f.fault != nil {
			return &source.BrokenUnit{Position: position, Record: f.record, Cause: f.fault}
		}
		if len(f.shape) > 0 {
			polygons++
		} else if f.hasOthers && src.Saved == nil {
			skipped++
			continue
		}
		src.Shapes, src.Geometries = append(src.Shapes, f.shape), append(src.Geometries, f.written)
		src.Records, src.OwnIDs = append(src.Records, f.record), append(src.OwnIDs, f.id)
		src.Positions, src.Multi = append(src.Positions, position), append(src.Multi, f.multi)
	}
	switch src.Len = len(src.Shapes); {
	case len(features) == 0:
		return errors.New("it has no features")
	case src.Saved != nil:
	case polygons == 0:
		return fmt.Errorf("none of its %d features is a polygon; units must be areas, not points or lines", len(features))
	case skipped > 0:
		src.Notef("features that are only points or lines were skipped (%d)", skipped)
	}
	return nil
}

// restore applies what our own member says of the features.
func restore(src *source.Source, features []feature) {
	saved := src.Saved
	src.IDField, src.Timeline, src.Size = saved.ID, saved.Timeline, max(saved.Size, 0)
	if saved.Lattice != "" {
		cells := make([]grid.Cell, src.Len)
		for i, cell := range saved.Cells {
			cells[i] = grid.Cell{Row: cell[0], Column: cell[1]}
		}
		if src.Cells, src.Placement = grid.New(saved.Lattice, cells), saved.Placement; saved.Placement == nil {
			src.Shapes, src.Space = nil, new(geo.Plane)
		}
	}
	src.Graph = graph.New(src.Len, source.Edges(saved.Borders))
	if src.Cells == nil && !slices.ContainsFunc(features, func(f feature) bool { return len(f.shape) > 0 }) {
		src.Shapes, src.Points = nil, make([]orb.Point, src.Len)
		for i, f := range features {
			src.Points[i], _ = jsonscan.New(f.written.Get("coordinates")).Pair()
		}
		src.Geometries = nil
	}
}

// spaceNamed reads the name of a coordinate system. EPSG gives its 4000s to degrees.
func spaceNamed(crs string) *geo.Space {
	code := crs[strings.LastIndexAny(crs, ":/")+1:]
	if strings.HasPrefix(code, "CRS") || len(code) == 4 && code[0] == '4' || code == "" {
		return nil // projected files often claim degrees, so the coordinates decide
	}
	if slices.Contains([]string{"6318", "6668", "7844"}, code) { // NAD83(2011), JGD2011, GDA2020
		return nil
	}
	return new(geo.Plane)
}
