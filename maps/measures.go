package maps

import (
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/internal/parallel"
)

// Measures are a map's areas and lengths: in metres for a map in degrees, and
// otherwise in its own unit.
type Measures struct {
	// Area and Perimeter have an entry for each unit.
	Area, Perimeter []float64
	borders         []geo.Border
	shapes          []orb.MultiPolygon // nil for the figures of a dual graph
	// sloppy are the units that overlap another, or that only snapping joined to one.
	sloppy map[int]bool
}

// Measure measures the shapes, or takes the figures that a dual graph gives. It
// reports false if the map has neither. Do not change their lists.
func (m *Map) Measure() (Measures, bool) {
	if m.src.Measures == nil && !m.HasShapes() {
		return Measures{}, false
	}
	return *m.known.shapes.Get(m.cells, m.measureShapes), true
}

func (m *Map) measureShapes() *Measures {
	if given := m.src.Measures; given != nil {
		return &Measures{Area: given.Area, Perimeter: given.Perimeter, borders: given.Borders}
	}
	shapes := make([]orb.MultiPolygon, m.graph.Len())
	measures := Measures{borders: m.measured.Borders, sloppy: sloppyUnits(m.measured), shapes: shapes}
	measures.Area, measures.Perimeter = make([]float64, len(shapes)), make([]float64, len(shapes))
	parallel.Spans(len(shapes), func(first, end int) {
		for unit := first; unit < end; unit++ {
			shapes[unit] = m.space.Mended(m.Shape(unit))
			measures.Area[unit], measures.Perimeter[unit] = m.space.Area(shapes[unit]), m.space.Perimeter(shapes[unit])
		}
	})
	if m.measured.Borders == nil || len(shapes) > m.src.Len {
		contacts := m.space.Borders(shapes, Options{Snap: m.snap}.borders())
		measures.borders, measures.sloppy = contacts.Borders, sloppyUnits(contacts)
	}
	return &measures
}

func sloppyUnits(contacts geo.Contacts) map[int]bool {
	sloppy := map[int]bool{}
	for _, pair := range slices.Concat(contacts.Overlaps, contacts.Snapped) {
		sloppy[pair[0]], sloppy[pair[1]] = true, true
	}
	return sloppy
}

func (m Measures) areaOf(units []int) (area float64) {
	for _, unit := range units {
		area += m.Area[unit]
	}
	return area
}

// Shared returns the length of outline that two units have in common.
func (m Measures) Shared(a, b int) float64 {
	at, found := slices.BinarySearchFunc(m.borders, geo.Border{A: min(a, b), B: max(a, b)}, geo.Border.Compare)
	if !found {
		return 0
	}
	return m.borders[at].Length
}

// Outline returns the length around some units taken together.
func (m Measures) Outline(units []int) (length float64) {
	units = slices.Sorted(slices.Values(units))
	for _, unit := range units {
		if unit < 0 || unit >= len(m.Perimeter) {
			continue
		}
		length += m.Perimeter[unit]
		at, _ := slices.BinarySearchFunc(m.borders, unit, func(b geo.Border, a int) int { return b.A - a })
		for ; at < len(m.borders) && m.borders[at].A == unit; at++ {
			if _, inside := slices.BinarySearch(units, m.borders[at].B); inside {
				length -= 2 * m.borders[at].Length
			}
		}
	}
	return max(length, 0)
}
