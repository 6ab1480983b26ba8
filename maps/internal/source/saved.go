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

// SavedMember is the name of our member in a GeoJSON FeatureCollection.
const SavedMember = "districts"

// SavedVersion is the newest format that this build reads, and the one it writes.
const SavedVersion = 1

// Saved is what features cannot say about a map. Units are given by their
// positions among the features.
type Saved struct {
	Version int `json:"version"`
	// ID is the property that names units.
	ID string `json:"id"`
	// Size is present in saved work and in gadgets.
	Size int `json:"size,omitempty"`
	// Added are the properties that describe our plan, which a later plan replaces.
	Added []string `json:"added,omitempty"`
	// Lattice and Cells (row, column) are present when the units are cells.
	Lattice grid.Lattice `json:"lattice,omitempty"`
	Cells   [][2]int     `json:"cells,omitempty"`
	// Placement takes the lattice's plane to the features' coordinates, if they differ.
	Placement *geo.Placement `json:"placement,omitempty"`
	// Timeline is present when the units are intervals.
	Timeline *Timeline `json:"timeline,omitempty"`
	// Borders are listed in full, so that no later way of finding them changes a saved map.
	Borders [][2]int `json:"borders"`
	// Work is present in a file saved from the editor.
	Work *Work `json:"work,omitempty"`
}

// Work is the editor's state.
type Work struct {
	Solver string `json:"solver,omitempty"`
	// Population is the field that weighs units.
	Population   string   `json:"population,omitempty"`
	MaxDeviation *float64 `json:"max_deviation,omitempty"`
	Excluded     []int    `json:"excluded,omitempty"`
	Together     [][2]int `json:"together,omitempty"`
	Apart        [][2]int `json:"apart,omitempty"`
	Centers      []int    `json:"centers,omitempty"`
	// Districts list their center first. Colours has an entry for each.
	Districts [][]int `json:"districts"`
	Colours   []int   `json:"colours,omitempty"`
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
func Edges(pairs [][2]int) (edges []graph.Edge) {
	for _, pair := range pairs {
		edges = append(edges, graph.Edge{A: pair[0], B: pair[1]})
	}
	return edges
}

// ParseSaved reads our member of a file with this many features.
func ParseSaved(member []byte, units int) (*Saved, error) {
	var saved Saved
	err := json.Unmarshal(member, &saved)
	if saved.Version > SavedVersion {
		return nil, fmt.Errorf("it was saved in format version %d, and this build reads up to version %d; upgrade districts", saved.Version, SavedVersion)
	}
	if err == nil {
		err = saved.check(units)
	}
	if err != nil {
		return nil, fmt.Errorf("its %q member is damaged (%w); delete that member to read the features alone", SavedMember, err)
	}
	return &saved, nil
}

const maxCell = 1 << 30

func (s *Saved) check(units int) error {
	if s.Lattice != "" && (s.Lattice != grid.Square && s.Lattice != grid.Hex || len(s.Cells) != units) {
		return errors.New("the cells do not match the features")
	}
	if s.Timeline != nil && len(s.Timeline.Spans) != units {
		return errors.New("the intervals do not match the features")
	}
	var named []int
	pairs := s.Borders
	if w := s.Work; w != nil {
		placed := slices.Concat(w.Districts...)
		slices.Sort(placed)
		if s.Size < 1 || len(slices.Compact(slices.Clone(placed))) != len(placed) ||
			slices.ContainsFunc(w.Districts, func(units []int) bool { return len(units) != s.Size }) {
			return errors.New("the districts overlap, or are not of the saved size")
		}
		named, pairs = slices.Concat(w.Excluded, w.Centers, placed), slices.Concat(pairs, w.Together, w.Apart)
	}
	for _, pair := range pairs {
		named = append(named, pair[:]...)
	}
	seen := make(map[[2]int]bool, len(s.Cells))
	for _, cell := range s.Cells {
		if seen[cell] || max(cell[0], cell[1]) > maxCell || min(cell[0], cell[1]) < -maxCell {
			return fmt.Errorf("cell %v is there twice, or too far out", cell)
		}
		seen[cell] = true
	}
	for _, unit := range named {
		if unit < 0 || unit >= units {
			return fmt.Errorf("there is no feature %d", unit)
		}
	}
	return nil
}
