package read

import (
	"bytes"
	"encoding/binary"
	"errors"
	"testing"

	"github.com/paulmach/orb"
)

// triangle returns a polygon as well-known binary, with some more numbers in each position.
func triangle(order binary.ByteOrder, kind uint32, more int) []byte {
	data := []byte{0}
	if order == binary.LittleEndian {
		data[0] = 1
	}
	data, _ = binary.Append(data, order, []uint32{kind, 1, 3})
	for _, position := range [][]float64{{0, 0, 8, 9}, {2, 0, 8, 9}, {0, 3, 8, 9}} {
		data, _ = binary.Append(data, order, position[:2+more])
	}
	return data
}

// inCollections wraps a geometry in collections of one.
func inCollections(depth int, data []byte) []byte {
	return append(bytes.Repeat([]byte{1, byte(kindCollection), 0, 0, 0, 1, 0, 0, 0}, depth), data...)
}

func TestWKBOfEveryOrderAndDimension(t *testing.T) {
	want := orb.MultiPolygon{{{{0, 0}, {2, 0}, {0, 3}, {0, 0}}}}
	var decoder wkbDecoder
	for kind, more := range map[uint32]int{3: 0, 1003: 1, 2003: 1, 3003: 2, 0x80000003: 1, 0xc0000003: 2} {
		for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
			data := inCollections(2, triangle(order, kind, more))
			if got, err := decoder.decode(data); err != nil || !got.shape.Equal(want) {
				t.Errorf("kind %d, %v: %v, %v", kind, order, got.shape, err)
			}
			for length := range data {
				if _, err := decoder.decode(data[:length]); !errors.Is(err, errCutGeometry) {
					t.Errorf("kind %d, %v, cut at %d: %v", kind, order, length, err)
				}
			}
		}
	}
}

func TestWKBHasALimitOnNesting(t *testing.T) {
	data := inCollections(maxGeometryDepth+1, triangle(binary.BigEndian, 3, 0))
	if _, err := new(wkbDecoder).decode(data); !errors.Is(err, errGeometryTooDeep) {
		t.Error(err)
	}
}

// FuzzGeometry checks that any geometry that is read, as binary or as text, has closed rings of real places.
func FuzzGeometry(f *testing.F) {
	f.Add(inCollections(2, triangle(binary.LittleEndian, 3003, 2)))
	f.Add([]byte("SRID=1;GEOMETRYCOLLECTION (POINT (1 2),MULTIPOLYGON Z (((0 0 1,1 0 1,1 1 1)),EMPTY))"))
	f.Add([]byte("MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,1 0),(1 0,1 1))))"))
	f.Fuzz(func(t *testing.T, data []byte) {
		check := func(g geometry, err error) {
			if err != nil {
				return
			}
			for _, polygon := range g.shape {
				for _, ring := range polygon {
					if ring[0] != ring[len(ring)-1] || !isPlace(ring.Bound().Min) || !isPlace(ring.Bound().Max) {
						t.Fatalf("read the ring %v", ring)
					}
				}
			}
		}
		check(new(wkbDecoder).decode(data))
		check(new(wktDecoder).decode(string(data)))
	})
}
