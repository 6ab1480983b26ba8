package read

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps/internal/source"
)

// A shapefile is several files. The .shp holds a record for each shape and the
// .shx says where each is: one edited in place has records out of order, and
// dead bytes between them. Row i of the .dbf belongs to entry i of the .shx.

// Sizes in bytes. The files count in 16-bit words.
const (
	shapeFileHeader   = 100
	shapeRecordHeader = 8
	shapeIndexEntry   = 8
)

var (
	errCutShapefile = errors.New("the shapefile is cut off or damaged; fetch it again")
	errBadIndex     = errors.New("the .shx does not fit the .shp; fetch both again, " +
		"or remove the .shx to read the shapes in the order they are stored")
)

func readShapefile(file File) (*source.Source, error) {
	beside, err := shapefileParts(file)
	if err != nil {
		return nil, err
	}
	records, err := shapeRecords(file.Data, beside[".shx"])
	if err != nil {
		return nil, err
	}
	features := make([]feature, len(records))
	for i, record := range records {
		features[i] = readShape(record)
	}
	src := &source.Source{}
	if beside[".dbf"] == nil {
		src.Notef("there is no .dbf beside the shapes, so the units have no fields")
	} else {
		features, err = addRecords(src, features, beside[".dbf"], string(beside[".cpg"]))
		if err != nil {
			return nil, err
		}
	}
	setSystemWKT(src, string(beside[".prj"]))
	return src, addFeatures(src, features)
}

// shapefileParts returns the files beside a .shp, by extension.
func shapefileParts(file File) (map[string][]byte, error) {
	parts := map[string][]byte{}
	if file.Beside == nil {
		return parts, nil
	}
	for _, extension := range []string{".shx", ".dbf", ".cpg", ".prj"} {
		data, err := file.Beside(extension)
		if err != nil {
			return nil, err
		}
		parts[extension] = data
	}
	return parts, nil
}

// bytesCounted reads a length or an offset that is written in words.
func bytesCounted(data []byte) int { return 2 * int(binary.BigEndian.Uint32(data)) }

// shapeRecords returns the content of each shape's record, in the order of the .dbf.
func shapeRecords(shp, shx []byte) ([][]byte, error) {
	if len(shp) < shapeFileHeader {
		return nil, errCutShapefile
	}
	if len(shx) == 0 {
		return storedRecords(shp)
	}
	if len(shx) < shapeFileHeader {
		return nil, errBadIndex
	}
	length := bytesCounted(shx[24:])
	if length < shapeFileHeader || length > len(shx) {
		return nil, errBadIndex
	}
	count := (length - shapeFileHeader) / shapeIndexEntry
	if count > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	records := make([][]byte, count)
	room := len(shp) // records do not overlap, so an index cannot make a small file into a huge map
	for i := range records {
		entry := shx[shapeFileHeader+i*shapeIndexEntry:]
		start, size := bytesCounted(entry), bytesCounted(entry[4:])
		if start == 0 || size == 0 {
			continue // a shape that was never written
		}
		record, ok := recordAt(shp, start)
		if !ok && bytesCounted(shp[24:]) > len(shp) {
			return nil, errCutShapefile
		}
		room -= len(record)
		// Some writers count the record's header in the index.
		if !ok || room < 0 || size != len(record) && size != len(record)+shapeRecordHeader {
			return nil, errBadIndex
		}
		records[i] = record
	}
	return records, nil
}

// storedRecords reads a .shp that has no index from end to end.
func storedRecords(shp []byte) (records [][]byte, err error) {
	length := bytesCounted(shp[24:])
	if length < shapeFileHeader || length > len(shp) {
		return nil, errCutShapefile
	}
	for start := shapeFileHeader; start+shapeRecordHeader <= length; {
		record, ok := recordAt(shp[:length], start)
		if !ok {
			return nil, errors.New("the shapefile is damaged, or was edited in place; put its .shx beside it")
		}
		if len(records) == source.MaxUnits {
			return nil, source.ErrTooManyUnits
		}
		records = append(records, record)
		start += shapeRecordHeader + len(record)
	}
	return records, nil
}

func recordAt(shp []byte, start int) (content []byte, ok bool) {
	from := start + shapeRecordHeader
	if start < shapeFileHeader || from > len(shp) {
		return nil, false
	}
	to := from + bytesCounted(shp[start+4:])
	if to < from+4 || to > len(shp) {
		return nil, false
	}
	return shp[from:to], true
}

func readShape(record []byte) (f feature) {
	if record == nil {
		return f
	}
	switch kind := binary.LittleEndian.Uint32(record); kind {
	case 0:
	case 5, 15, 25: // polygons: plain, with heights, with measures
		f.shape, f.fault = readPolygon(record)
	default:
		f.hasOthers = true
	}
	return f
}

func readPolygon(record []byte) (orb.MultiPolygon, error) {
	const header = 44 // kind, box and the two counts
	number := func(at int) int { return int(binary.LittleEndian.Uint32(record[at:])) }
	if len(record) < header || header+4*number(36)+16*number(40) > len(record) {
		return nil, errCutShapefile
	}
	parts := number(36)
	points := make([]orb.Point, number(40))
	for i := range points {
		for axis := range 2 {
			x := math.Float64frombits(binary.LittleEndian.Uint64(record[header+4*parts+16*i+8*axis:]))
			if !(math.Abs(x) <= maxCoordinate) {
				return nil, fmt.Errorf("position %d is not a place", i)
			}
			points[i][axis] = x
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
		}
		if from < to {
			rings = append(rings, closed(points[from:to]))
		}
	}
	return geo.Nest(rings), nil
}
