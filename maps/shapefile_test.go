package maps_test

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"districts/maps"
)

// polygonRecord returns a .shp record, with its header, of rings given as x, y, x, y...
func polygonRecord(rings ...[]float64) []byte {
	points := slices.Concat(rings...)
	numbers := []int32{5, 0, 0, 0, 0, 0, 0, 0, 0, int32(len(rings)), int32(len(points) / 2)}
	first := 0
	for _, ring := range rings {
		numbers = append(numbers, int32(first))
		first += len(ring) / 2
	}
	record, _ := binary.Append(nil, binary.BigEndian, []int32{1, int32(2*len(numbers) + 4*len(points))})
	record, _ = binary.Append(record, binary.LittleEndian, numbers)
	record, _ = binary.Append(record, binary.LittleEndian, points)
	return record
}

func clockwiseSquare(x, y, side float64) []float64 {
	return []float64{x, y, x, y + side, x + side, y + side, x + side, y, x, y}
}

func counterSquare(x, y, side float64) []float64 {
	return []float64{x, y, x + side, y, x + side, y + side, x, y + side, x, y}
}

func withShapeHeader(body []byte) string {
	header := make([]byte, 100)
	binary.BigEndian.PutUint32(header, 9994)
	binary.BigEndian.PutUint32(header[24:], uint32(50+len(body)/2))
	return string(header) + string(body)
}

// indexedShapes returns a .shp of the stored pieces, and a .shx that lists some of them.
func indexedShapes(stored [][]byte, listed ...int) (shp, shx string) {
	var index []byte
	for _, piece := range listed {
		offset := 100 + len(slices.Concat(stored[:piece]...))
		index, _ = binary.Append(index, binary.BigEndian, []int32{int32(offset / 2), int32(len(stored[piece])/2 - 4)})
	}
	return withShapeHeader(slices.Concat(stored...)), withShapeHeader(index)
}

// columnTable returns a .dbf with one field, NAME, of some kind.
func columnTable(driver, kind byte, cells ...string) string {
	const width = 24
	table := make([]byte, 65)
	table[4] = byte(len(cells))
	table[8] = byte(len(table))
	table[10] = 1 + width
	table[29] = driver
	copy(table[32:], "NAME")
	table[43] = kind
	table[48] = width
	table[64] = '\r'
	for _, cell := range cells {
		table = append(table, strings.Repeat(" ", 1+width-len(cell))+cell...)
	}
	return string(table)
}

// readParts reads a shapefile from extensions and their contents.
func readParts(t *testing.T, parts ...string) *maps.Map {
	t.Helper()
	m, err := read("m.zip", zipped(parts...), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func oneSquareShapefile() string { return withShapeHeader(polygonRecord(clockwiseSquare(0, 0, 1))) }

func firstValue(m *maps.Map) string {
	for property := range m.Properties(0) {
		return property.JSON
	}
	return ""
}

func TestShapefileEditedInPlaceIsReadByItsIndex(t *testing.T) {
	at := func(x float64) []byte { return polygonRecord(clockwiseSquare(x, 0, 1)) }
	table := columnTable(0, 'C', "a", "b", "c")
	for name, c := range map[string]struct {
		stored [][]byte
		listed []int
	}{
		"out of order": {[][]byte{at(1), at(2), at(0)}, []int{2, 0, 1}},
		"dead record":  {[][]byte{at(0), at(7), at(2), at(1)}, []int{0, 3, 2}},
		"dead bytes":   {[][]byte{at(0), []byte("left over!"), at(1), at(2)}, []int{0, 2, 3}},
	} {
		shp, shx := indexedShapes(c.stored, c.listed...)
		if got := summary(readParts(t, "m.shp", shp, "m.shx", shx, "m.dbf", table)); got != "a|b b|c" {
			t.Errorf("%s: %s", name, got)
		}
	}
	shp, _ := indexedShapes([][]byte{at(0), at(1), at(2)})
	_, foreign := indexedShapes([][]byte{[]byte("four"), at(0), at(1), at(2)}, 1, 2, 3)
	_, err := read("m.zip", zipped("m.shp", shp, "m.shx", foreign, "m.dbf", table), maps.Options{})
	if err == nil || !strings.Contains(err.Error(), "the .shx does not fit") {
		t.Errorf("another file's index: %v", err)
	}
}

func TestShapefileCodePages(t *testing.T) {
	for _, c := range []struct {
		driver          byte
		cpg, cell, want string
	}{
		{0x26, "", "\x8c\xa8\xe0", "Мир"},
		{0xc9, "", "\xcc\xe8\xf0", "Мир"},
		{0x1f, "", "\x9d\xa2d\xab", "Łódź"},
		{0x7b, "", "\x93\x8c", "東"},
		{0x57, "", "Zürich", "Zürich"},
		{0x57, "", "Z\xfcrich", "Zürich"},
		{0x26, "UTF-8", "Мир", "Мир"},
		{0x26, "nonsense", "\x8c\xa8\xe0", "Мир"},
	} {
		m := readParts(t, "m.shp", oneSquareShapefile(), "m.dbf", columnTable(c.driver, 'C', c.cell), "m.cpg", c.cpg)
		if m.ID(0) != c.want {
			t.Errorf("driver %#x, .cpg %q: %q, want %q", c.driver, c.cpg, m.ID(0), c.want)
		}
	}
}

func TestShapefileNumbers(t *testing.T) {
	for cell, want := range map[string]string{
		"000012": "12", "+7": "7", ".50": "0.50", "-.5": "-0.5", "5.": "5", "1,50": "1.50", "-007": "-7", "000": "0",
		"1.5E+003": "1.5E+003", "1.5D2": "1.5e2", "012345678901234567890": "12345678901234567890",
		"****": "null", "": "null", "nan": "null", "1.#INF": "null", "12 ab": `"12 ab"`, "-": `"-"`,
	} {
		m := readParts(t, "m.shp", oneSquareShapefile(), "m.dbf", columnTable(0, 'N', cell))
		if got := firstValue(m); got != want {
			t.Errorf("%q is read as %s, want %s", cell, got, want)
		}
	}
}

func TestShapefileHolesAreNotAreaInAnyWindingOrOrder(t *testing.T) {
	for windings := range 8 {
		var rings [][]float64
		for i, side := range []float64{30, 20, 10} { // land, a lake, and an island in the lake
			wind := clockwiseSquare
			if windings>>i&1 == 1 {
				wind = counterSquare
			}
			rings = append(rings, wind(1000-side/2, 1000-side/2, side))
		}
		for range 2 {
			slices.Reverse(rings)
			m := readParts(t, "m.shp", withShapeHeader(polygonRecord(rings...)))
			got := fmt.Sprint(m.Space().Area(m.Shape(0)), " in ", len(m.Shape(0)), " parts")
			if got != "600 in 2 parts" {
				t.Errorf("windings %03b: %s", windings, got)
			}
		}
	}
}

// FuzzShapefile checks that no index, table or projection panics the reader.
func FuzzShapefile(f *testing.F) {
	shp, shx := indexedShapes([][]byte{polygonRecord(clockwiseSquare(0, 0, 3), counterSquare(1, 1, 1))}, 0)
	f.Add(shp, shx, columnTable(0x26, 'N', "+1,5"), `PROJCS["x",AUTHORITY["EPSG","26915"]]`)
	f.Fuzz(func(t *testing.T, shp, shx, dbf, prj string) {
		m, err := read("m.zip", zipped("m.shp", shp, "m.shx", shx, "m.dbf", dbf, "m.prj", prj), maps.Options{})
		if err == nil {
			writtenGeoJSON(t, m)
		}
	})
}
