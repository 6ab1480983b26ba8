package read

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"regexp"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

var errCutShapefile = errors.New("the shapefile is cut off or damaged; fetch it again")

func readShapefile(file File) (*source.Source, error) {
	features, err := readShapes(file.Data)
	if err != nil {
		return nil, err
	}
	beside := map[string][]byte{}
	for _, extension := range []string{".dbf", ".cpg", ".prj"} {
		if file.Beside != nil {
			if beside[extension], err = file.Beside(extension); err != nil {
				return nil, err
			}
		}
	}
	src := &source.Source{}
	if beside[".dbf"] == nil {
		src.Notef("there is no .dbf beside the shapes, so the units have no fields")
	} else if features, err = addRecords(src, features, beside[".dbf"], string(beside[".cpg"])); err != nil {
		return nil, err
	}
	describeProjection(src, bytes.TrimSpace(beside[".prj"]))
	return src, addFeatures(src, features)
}

// describeProjection names a projected system, so that exported GeoJSON can too.
func describeProjection(src *source.Source, wkt []byte) {
	if !bytes.Contains(bytes.ToUpper(wkt), []byte("PROJC")) {
		return
	}
	name := string(bytes.ToValidUTF8(wkt, nil))
	if code := regexp.MustCompile(`"EPSG", ?"?(\d+)"?\]\]$`).FindSubmatch(wkt); code != nil {
		name = "urn:ogc:def:crs:EPSG::" + string(code[1])
	}
	src.Space = new(geo.Plane)
	src.CRS = jsonscan.Value{}.With("type", jsonscan.Quote("name")).With("properties", jsonscan.Value{}.With("name", jsonscan.Quote(name)))
}

func readShapes(data []byte) (features []feature, err error) {
	const fileHeader, recordHeader = 100, 8
	if len(data) < fileHeader {
		return nil, errCutShapefile
	}
	length := 2 * int(binary.BigEndian.Uint32(data[24:]))
	if length > len(data) || length < fileHeader {
		return nil, errCutShapefile
	}
	for data = data[fileHeader:length]; len(data) >= recordHeader; {
		end := recordHeader + 2*int(binary.BigEndian.Uint32(data[4:]))
		if end > len(data) || end < recordHeader+4 {
			return nil, errCutShapefile
		} else if len(features) == source.MaxUnits {
			return nil, source.ErrTooManyUnits
		}
		var f feature
		switch kind := binary.LittleEndian.Uint32(data[recordHeader:]); kind {
		case 0:
		case 5, 15, 25: // polygons: plain, with heights, with measures
			f.shape, f.fault = readPolygon(data[recordHeader:end])
		default:
			f.hasOthers = true
		}
		features, data = append(features, f), data[end:]
	}
	return features, nil
}

func readPolygon(record []byte) (orb.MultiPolygon, error) {
	const header = 44 // kind, box and the two counts
	number := func(at int) int { return int(binary.LittleEndian.Uint32(record[at:])) }
	if len(record) < header || header+4*number(36)+16*number(40) > len(record) {
		return nil, errCutShapefile
	}
	parts, points := number(36), make([]orb.Point, number(40))
	for i := range points {
		for axis := range 2 {
			x := math.Float64frombits(binary.LittleEndian.Uint64(record[header+4*parts+16*i+8*axis:]))
			if points[i][axis] = x; !(math.Abs(x) <= maxCoordinate) {
				return nil, fmt.Errorf("position %d is not a place", i)
			}
		}
	}
	var rings []orb.Ring
	for part := range parts {
		from, to := number(header+4*part), len(points)
		if part+1 < parts {
			to = number(header + 4*part + 4)
		}
		if from > to || to > len(points) {
			return nil, errCutShapefile
		} else if from < to {
			rings = append(rings, closed(points[from:to]))
		}
	}
	return nest(rings), nil
}

// nest gives each counter-clockwise ring, a hole, to the smallest clockwise one around it.
func nest(rings []orb.Ring) (shape orb.MultiPolygon) {
	var holes []orb.Ring
	var boxes []orb.Bound
	for _, ring := range rings {
		if len(rings) > 1 && ring.Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			shape, boxes = append(shape, orb.Polygon{ring}), append(boxes, ring.Bound())
		}
	}
	for _, hole := range holes {
		owner, box := -1, hole.Bound()
		for i, outer := range boxes {
			if outer.Contains(box.Min) && outer.Contains(box.Max) && (owner < 0 || boxes[owner].Contains(outer.Min) && boxes[owner].Contains(outer.Max)) &&
				planar.RingContains(shape[i][0], hole[0]) {
				owner = i
			}
		}
		if owner < 0 {
			shape, boxes = append(shape, orb.Polygon{hole}), append(boxes, box) // wound the wrong way
		} else {
			shape[owner] = append(shape[owner], hole)
		}
	}
	return shape
}
