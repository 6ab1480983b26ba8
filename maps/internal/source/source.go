// Package source holds a map as its file gives it, before ids are chosen and borders found.
package source

import (
	"fmt"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/grid"
	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// Limits on what is read, well above a state's census blocks.
const (
	MaxBytes   = 4 << 30
	MaxUnits   = 10_000_000
	MaxBorders = 100_000_000
)

// ErrTooManyUnits refuses a map past MaxUnits.
var ErrTooManyUnits = fmt.Errorf("the map has more units than the limit of %d; split it into smaller maps", MaxUnits)

// A Source is what a reader found. Each list has an entry for every unit, or is nil.
type Source struct {
	Len int

	// IDs are the names of the units, in formats that have no other.
	IDs []string
	// IDField is the property that the format means as the id, if any.
	IDField string
	// NotIDs are properties that name units only if the user says so.
	NotIDs []string
	// OwnIDs are names that the format offers beside the properties, such as a feature's id.
	OwnIDs []jsonscan.Value
	// Records are the units' properties, each a JSON object or empty.
	Records []jsonscan.Value
	// Positions are the units' places in a file in which some entries were skipped.
	Positions []int

	Shapes []orb.MultiPolygon
	// Multi marks the shapes written as MultiPolygons, even of one part.
	Multi []bool
	// Geometries are kept as written where they hold more than Shapes, such as heights.
	Geometries []jsonscan.Value
	// Space is nil when the file does not say.
	Space *geo.Space
	// CRS is a GeoJSON crs member, kept for export.
	CRS jsonscan.Value

	Cells *grid.Set
	// Placement puts cells in the map's coordinates. If nil, those are the lattice's own.
	Placement *geo.Placement
	Points    []orb.Point
	Measures  *Measures
	Timeline  *Timeline
	// Graph is nil when borders follow from the shapes or the cells.
	Graph *graph.Graph

	// KnowsCorners says that the file marks which of its borders are only points.
	KnowsCorners bool
	// Layered says that the format has layers to choose among.
	Layered bool
	// Size is the size of district that the map is meant for, or 0.
	Size int
	// Saved is our own member of a GeoJSON file that we wrote.
	Saved *Saved
	// Refitted says what became of it, if another program has changed the features since.
	Refitted string
	Notes    setting.Notes
}

// Measures are the areas and lengths that a graph file gives.
type Measures struct {
	Area, Perimeter []float64
	Borders         []geo.Border
}

// A Timeline holds each unit's start and end.
type Timeline struct {
	Scale text.Scale   `json:"scale"`
	Spans [][2]float64 `json:"spans,omitempty"`
}

// Notef adds something that the user should know.
func (s *Source) Notef(format string, args ...any) {
	s.Notes.Add(format, args...)
}

// Record returns a unit's properties.
func (s *Source) Record(unit int) jsonscan.Value {
	if 0 <= unit && unit < len(s.Records) {
		return s.Records[unit]
	}
	return nil
}

// Position returns a unit's place in the file, from 0.
func (s *Source) Position(unit int) int {
	if s.Positions != nil {
		return s.Positions[unit]
	}
	return unit
}

// A BrokenUnit is a fault in one unit, with its properties so that it can be named.
type BrokenUnit struct {
	Position int
	Record   jsonscan.Value
	Cause    error
}

func (b *BrokenUnit) Error() string { return fmt.Sprintf("feature %d: %v", b.Position, b.Cause) }
