package source

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"districts/geo"
	"districts/internal/parallel"
	"districts/maps/internal/jsonscan"
)

// A SavedUnit is a feature's share of [Saved] in format 2. It travels with the
// feature when another program sorts or filters the file, and no one JSON value
// grows with the map: GDAL refuses a large one.
type SavedUnit struct {
	// Stamp is that of the file that the feature was saved in, and Unit its position there.
	Stamp string `json:"stamp"`
	Unit  int    `json:"unit"`
	// Borders are the later units that it borders.
	Borders []int       `json:"borders,omitempty"`
	Cell    *[2]int     `json:"cell,omitempty"`
	Span    *[2]float64 `json:"span,omitempty"`
	// Measures are present when a graph file gave them.
	Measures *UnitMeasures `json:"measures,omitempty"`
	Excluded bool          `json:"excluded,omitempty"`
	// District is present on its center.
	District *SavedDistrict `json:"district,omitempty"`
}

// UnitMeasures are a unit's share of [Measures].
type UnitMeasures struct {
	Area      float64 `json:"area"`
	Perimeter float64 `json:"perimeter"`
	// Shared is the length of outline in common with each later unit.
	Shared map[int]float64 `json:"shared,omitempty"`
}

// A SavedDistrict is one district of the editor's plan.
type SavedDistrict struct {
	// Units has the center first.
	Units  []int  `json:"units"`
	Colour *int   `json:"colour,omitempty"`
	Label  string `json:"label,omitempty"`
}

// Unsaved stands for the saved position of a feature that has none.
const Unsaved = -1

// Gather fills the lists of format 2 from the features' members, and returns each feature's saved position.
func (s *Saved) Gather(members []jsonscan.Value) (was []int, err error) {
	units, err := parseUnits(members)
	if err != nil {
		return nil, damaged(err)
	}
	if s.Lattice != "" {
		s.Cells = make([][2]int, s.Units)
	}
	if s.Timeline != nil {
		s.Timeline.Spans = make([][2]float64, s.Units)
	}
	g := gatherer{Saved: s, seen: make([]bool, s.Units), placed: make([]bool, s.Units)}
	was = make([]int, len(units))
	for feature, unit := range units {
		was[feature] = Unsaved
		if g.isNext(unit) {
			was[feature] = unit.Unit
			g.add(unit)
		}
	}
	return was, nil
}

// parseUnits decodes on every core. A feature with no member gives the zero value.
func parseUnits(members []jsonscan.Value) ([]SavedUnit, error) {
	units := make([]SavedUnit, len(members))
	faults := make([]error, len(members))
	parallel.Each(len(members), func(i int) {
		if !members[i].IsObject() {
			return
		}
		if err := json.Unmarshal(members[i], &units[i]); err != nil {
			faults[i] = fmt.Errorf("feature %d: %w", i, err)
		}
	})
	return units, cmp.Or(faults...)
}

type gatherer struct {
	*Saved
	seen, placed []bool // by saved position
}

func (g *gatherer) isUnit(unit int) bool { return unit >= 0 && unit < g.Units }

// isNext is false for a feature of another file, and for a copy of one already seen.
func (g *gatherer) isNext(unit SavedUnit) bool {
	return unit.Stamp != "" && unit.Stamp == g.Stamp && g.isUnit(unit.Unit) && !g.seen[unit.Unit]
}

func (g *gatherer) add(unit SavedUnit) {
	g.seen[unit.Unit] = true
	for _, other := range unit.Borders {
		g.Borders = append(g.Borders, [2]int{unit.Unit, other})
	}
	if unit.Cell != nil && g.Lattice != "" {
		g.Cells[unit.Unit] = *unit.Cell
	}
	if unit.Span != nil && g.Timeline != nil {
		g.Timeline.Spans[unit.Unit] = *unit.Span
	}
	if unit.Measures != nil {
		g.addMeasures(unit.Unit, *unit.Measures)
	}
	if unit.Excluded && g.Work != nil {
		g.Work.Excluded = append(g.Work.Excluded, unit.Unit)
	}
	if unit.District != nil && g.Work != nil {
		g.addDistrict(*unit.District)
	}
}

func (g *gatherer) addMeasures(unit int, given UnitMeasures) {
	if g.Measures == nil {
		g.Measures = &Measures{Area: make([]float64, g.Units), Perimeter: make([]float64, g.Units)}
	}
	g.Measures.Area[unit] = given.Area
	g.Measures.Perimeter[unit] = given.Perimeter
	for other, length := range given.Shared {
		if g.isUnit(other) && other > unit {
			g.Measures.Borders = append(g.Measures.Borders, geo.Border{A: unit, B: other, Length: length})
		}
	}
}

// addDistrict skips one that does not fit the others, as when parts of two plans for one map are put together.
func (g *gatherer) addDistrict(district SavedDistrict) {
	taken := func(unit int) bool { return !g.isUnit(unit) || g.placed[unit] }
	if len(district.Units) == 0 || !g.Fits(len(district.Units)) || slices.ContainsFunc(district.Units, taken) {
		return
	}
	for _, unit := range district.Units {
		g.placed[unit] = true
	}
	g.Work.Districts = append(g.Work.Districts, district.Units)
	g.Work.Labels = append(g.Work.Labels, district.Label)
	if district.Colour != nil {
		g.Work.Colours = append(g.Work.Colours, *district.Colour)
	}
}
