package source

import (
	"encoding/json"
	"errors"
	"fmt"

	"districts/grid"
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
	// Added are the properties that describe our plan, which a later plan replaces.
	Added []string `json:"added,omitempty"`
	// Lattice and Cells (row, column) are present when the units are cells.
	Lattice grid.Lattice `json:"lattice,omitempty"`
	Cells   [][2]int     `json:"cells,omitempty"`
	// Timeline is present when the units are intervals.
	Timeline *Timeline `json:"timeline,omitempty"`
	// Borders are listed in full, so that no later way of finding them changes a saved map.
	Borders *[][2]int `json:"borders,omitempty"`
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

func (s *Saved) check(units int) error {
	if s.Lattice != "" && (s.Lattice != grid.Square && s.Lattice != grid.Hex || len(s.Cells) != units) {
		return errors.New("the cells do not match the features")
	}
	if s.Timeline != nil && len(s.Timeline.Spans) != units {
		return errors.New("the intervals do not match the features")
	}
	var named []int
	if s.Borders != nil {
		for _, pair := range *s.Borders {
			named = append(named, pair[:]...)
		}
	}
	for _, unit := range named {
		if unit < 0 || unit >= units {
			return fmt.Errorf("there is no feature %d", unit)
		}
	}
	return nil
}
