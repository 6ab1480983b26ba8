package source

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"districts/geo"
	"districts/grid"
	"districts/solvers/graph"
)

// SavedMember is the name of our member in a GeoJSON FeatureCollection, and in each of its features.
const SavedMember = "districts"

// SavedVersion is the newest format that this build reads, and the one it writes.
const SavedVersion = 2

// Saved is what properties and shapes cannot say about a map. Units are given
// by their positions among the features at the time of saving.
//
// Format 1 has all of it in the collection's member. Format 2 leaves the lists
// that grow with the map out of there, and gives each feature its share as a
// [SavedUnit]. Either type takes new optional members without a new version.
type Saved struct {
	Version int `json:"version"`
	// ID is the property that names units.
	ID string `json:"id"`
	// Units is how many were saved, and Stamp tells them from those of another file. Format 1 has neither.
	Units int    `json:"units,omitempty"`
	Stamp string `json:"stamp,omitempty"`
	// Size is present in saved work, in gadgets, and beside any of the next three.
	Size int `json:"size,omitempty"`
	// MaxSize, Connected and Districts are present when districts are not any number of stars of one size.
	MaxSize   int  `json:"max_size,omitempty"`
	Connected bool `json:"connected,omitempty"`
	Districts int  `json:"number,omitempty"`
	// Added are the properties that describe our plan, which a later plan replaces.
	Added []string `json:"added,omitempty"`
	// Queen and Snap are how borders were found. They measure them, and find those of new units.
	Queen bool     `json:"queen,omitempty"`
	Snap  *float64 `json:"snap,omitempty"`
	// Plane marks coordinates that would be mistaken for degrees.
	Plane bool `json:"plane,omitempty"`
	// Lattice and Cells (row, column) are present when the units are cells.
	Lattice grid.Lattice `json:"lattice,omitempty"`
	Cells   [][2]int     `json:"cells,omitempty"`
	// Placement takes the lattice's plane to the features' coordinates, if they differ.
	Placement *geo.Placement `json:"placement,omitempty"`
	// Timeline is present when the units are intervals.
	Timeline *Timeline `json:"timeline,omitempty"`
	// Borders are listed in full, so that no later way of finding them changes a saved map.
	Borders [][2]int `json:"borders,omitempty"`
	// Measures are present when a graph file gave them.
	Measures *Measures `json:"-"`
	// Work is present in a file saved from the editor.
	Work *Work `json:"work,omitempty"`
}

// Work is the editor's state.
type Work struct {
	Solver string `json:"solver,omitempty"`
	// Population is the field that weighs units.
	Population    string   `json:"population,omitempty"`
	MinPopulation *float64 `json:"min_population,omitempty"`
	MaxPopulation *float64 `json:"max_population,omitempty"`
	MaxDeviation  *float64 `json:"max_deviation,omitempty"`
	Excluded      []int    `json:"excluded,omitempty"`
	Together      [][2]int `json:"together,omitempty"`
	Apart         [][2]int `json:"apart,omitempty"`
	Centers       []int    `json:"centers,omitempty"`
	// Districts list their center first. Colours has an entry for each, or is nil.
	Districts [][]int `json:"districts,omitempty"`
	Colours   []int   `json:"colours,omitempty"`
	// Labels has an entry for each district, which may be empty. Format 1 has none.
	Labels    []string   `json:"-"`
	Elections []Election `json:"elections,omitempty"`
	// PlanFields are the properties that plans were taken from.
	PlanFields []string `json:"plan_fields,omitempty"`
}

// An Election names the properties that hold each side's votes, and the seats of a district.
type Election struct {
	Sides []string `json:"sides"`
	Seats int      `json:"seats"`
}

// Fits reports whether a district may have so many units.
func (s *Saved) Fits(units int) bool { return s.Size <= units && units <= max(s.Size, s.MaxSize) }

// BorderOptions returns how the saved map's borders were found.
func (s *Saved) BorderOptions() geo.BorderOptions {
	if s.Snap == nil {
		return geo.BorderOptions{Queen: s.Queen, Snap: geo.SnapAuto}
	}
	return geo.BorderOptions{Queen: s.Queen, Snap: *s.Snap}
}

// Pairs returns edges as they are saved.
func Pairs(edges []graph.Edge) [][2]int {
	pairs := make([][2]int, len(edges))
	for i, e := range edges {
		pairs[i] = [2]int{e.A, e.B}
	}
	return pairs
}

// Edges is the inverse of Pairs.
func Edges(pairs [][2]int) []graph.Edge {
	edges := slices.Grow([]graph.Edge(nil), len(pairs))
	for _, pair := range pairs {
		edges = append(edges, graph.Edge{A: pair[0], B: pair[1]})
	}
	return edges
}

// ParseSaved reads the collection's member. Call [Saved.Check] once the features have given their share.
func ParseSaved(member []byte) (*Saved, error) {
	var saved Saved
	err := json.Unmarshal(member, &saved)
	if saved.Version > SavedVersion {
		return nil, fmt.Errorf("it was saved in format version %d, and this build reads up to version %d; "+
			"upgrade districts", saved.Version, SavedVersion)
	}
	if err != nil {
		return nil, damaged(err)
	}
	if saved.Version < 2 {
		saved.Units = saved.leastUnits()
	}
	if saved.Units < 0 || saved.Units > MaxUnits {
		return nil, damaged(fmt.Errorf("it cannot have %d units", saved.Units))
	}
	return &saved, nil
}

func damaged(cause error) error {
	return fmt.Errorf("its %q member is damaged (%w); delete that member to read the features alone",
		SavedMember, cause)
}

// leastUnits counts the units of format 1, but for any at the end that it never mentions.
func (s *Saved) leastUnits() (count int) {
	switch {
	case s.Lattice != "":
		return len(s.Cells)
	case s.Timeline != nil:
		return len(s.Timeline.Spans)
	}
	for unit := range s.mentioned {
		count = max(count, min(unit, MaxUnits)+1)
	}
	return count
}

// mentioned yields every unit of every list.
func (s *Saved) mentioned(yield func(int) bool) {
	pairs := [][][2]int{s.Borders}
	var lists [][]int
	if w := s.Work; w != nil {
		pairs = append(pairs, w.Together, w.Apart)
		lists = append([][]int{w.Excluded, w.Centers}, w.Districts...)
	}
	for _, list := range pairs {
		for _, pair := range list {
			if !yield(pair[0]) || !yield(pair[1]) {
				return
			}
		}
	}
	for _, list := range lists {
		for _, unit := range list {
			if !yield(unit) {
				return
			}
		}
	}
}

// MaxCell is the farthest row or column of a cell.
const MaxCell = 1 << 30

// Check refuses what districts cannot have written.
func (s *Saved) Check() error {
	if err := s.check(); err != nil {
		return damaged(err)
	}
	return nil
}

func (s *Saved) check() error {
	if s.Lattice != "" && (s.Lattice != grid.Square && s.Lattice != grid.Hex || len(s.Cells) != s.Units) {
		return errors.New("the cells do not match the features")
	}
	if s.Timeline != nil && len(s.Timeline.Spans) != s.Units {
		return errors.New("the intervals do not match the features")
	}
	isRange := s.MaxSize == 0 || 1 <= s.Size && s.Size <= s.MaxSize && s.MaxSize <= MaxUnits
	if !isRange || s.Districts < 0 || s.Districts > MaxUnits {
		return errors.New("the sizes or the number of districts are out of range")
	}
	if s.Snap != nil && *s.Snap < 0 {
		return errors.New("the snapping distance is below zero")
	}
	for _, cell := range s.Cells {
		if max(cell[0], cell[1]) > MaxCell || min(cell[0], cell[1]) < -MaxCell {
			return fmt.Errorf("cell %v is too far out", cell)
		}
	}
	for unit := range s.mentioned {
		if unit < 0 || unit >= s.Units {
			return fmt.Errorf("there is no feature %d", unit)
		}
	}
	if s.Work == nil {
		return nil
	}
	wrongSize := func(units []int) bool { return !s.Fits(len(units)) }
	if s.Size < 1 || slices.ContainsFunc(s.Work.Districts, wrongSize) {
		return errors.New("the districts are not of the saved size")
	}
	placed := make([]bool, s.Units)
	for _, unit := range slices.Concat(s.Work.Districts...) {
		if placed[unit] {
			return errors.New("the districts overlap")
		}
		placed[unit] = true
	}
	return nil
}

// CellSet returns the saved cells, which must be distinct.
func (s *Saved) CellSet() (*grid.Set, error) {
	cells := make([]grid.Cell, len(s.Cells))
	for unit, cell := range s.Cells {
		cells[unit] = grid.Cell{Row: cell[0], Column: cell[1]}
	}
	set := grid.New(s.Lattice, cells)
	for unit, cell := range cells {
		if found, _ := set.Find(cell); found != unit {
			return nil, damaged(fmt.Errorf("cell %v is there twice", s.Cells[unit]))
		}
	}
	return set, nil
}
