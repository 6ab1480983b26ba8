package maps_test

import (
	"fmt"
	"slices"
	"testing"

	"districts/maps"
)

// The files in testdata were saved by the editor in format version 1. They must
// open like this in every later release, so they are never rewritten.
func TestVersion1OpensWhole(t *testing.T) {
	for name, want := range map[string]string{
		"v1-grid.geojson": "10 of 11 units, 12 borders, size 3, [{0 [1 3]} {5 [4 6]}] in colours [0 1]; " +
			"r1c1 as a center; r2c3 as a center; r1c1 and r1c2 together; r1c1 and r2c1 together; " +
			"r1c3 and r2c3 apart; weights 0 to 0",
		"v1-polygons.geojson": "8 of 8 units, 10 borders, size 2, [{0 [7]} {1 [5]} {2 [6]}] in colours [0 1 2]; " +
			"H01 and H13 together; the limit on population; weights 17664 to 21589",
		"v1-timeline.geojson": "9 of 9 units, 15 borders, size 3," +
			" [{0 [8 4]} {1 [3 2]} {5 [7 6]}] in colours [0 1 2]; ; weights 0 to 0",
		"v1-network.geojson": "6 of 6 units, 9 borders, size 3, [{0 [3 5]} {1 [4 2]}] in colours [0 1]; ; " +
			"weights 0 to 0",
	} {
		m, err := maps.Load("testdata/"+name, maps.Options{})
		if err != nil {
			t.Fatal(err)
		}
		work, _ := m.SavedWork()
		c := m.Constraints(work.Size)
		got := fmt.Sprintf("%d of %d units, %d borders, size %d, %v in colours %v; %s; weights %.0f to %.0f",
			m.Graph().Live(), m.Graph().Len(), m.BorderCount(), work.Size, work.Plan.Stars(), work.Colours,
			m.ListConstraints(c), c.MinWeight, c.MaxWeight)
		if got != want {
			t.Errorf("%q: %q,", name, got)
		}
	}
}

// These were saved in format version 2, and are never rewritten either.
func TestVersion2OpensWhole(t *testing.T) {
	for name, want := range map[string][]string{
		"v2-cells": {
			"7 of 8 units, 11 borders", `size 2 by "": [{0 [7]} {1 [4]} {2 [5]}] in colours [0 1 2]`,
			"", "weights 0 to 0, none for [r0c1]", "Polsby-Popper 0.6530",
		},
		"v2-polygons": {
			"8 of 8 units, 10 borders", `size 2 by "": [{0 [7]} {2 [6]} {3 [4]}] in colours [0 1 2]`,
			"H03 as a center; H01 and H13 together; H02 and H11 apart; the limit on population",
			"weights 17664 to 21589, none for []", "Polsby-Popper 0.4764",
		},
		"v2-timeline": {
			"9 of 9 units, 15 borders", `size 3 by "interval": [{0 [8 4]} {1 [3 2]} {5 [7 6]}] in colours [0 1 2]`,
			"", "weights 0 to 0, none for []",
		},
		"v2-network": {
			"3 of 3 units, 2 borders", `size 3 by "": [{1 [0 2]}] in colours [0]`,
			"", "weights 0 to 0, none for []", "Polsby-Popper 0.5027",
		},
	} {
		m := readSavedFile(t, name).open(t)
		work, _ := m.SavedWork()
		c := m.Constraints(work.Size)
		got := []string{
			fmt.Sprintf("%d of %d units, %d borders", m.Graph().Live(), m.Graph().Len(), m.BorderCount()),
			fmt.Sprintf("size %d by %q: %v in colours %v", work.Size, work.Solver, work.Plan.Stars(), work.Colours),
			m.ListConstraints(c),
			fmt.Sprintf("weights %.0f to %.0f, none for %v", c.MinWeight, c.MaxWeight, m.IDs(m.Unweighed())),
		}
		if compact := m.Figures(maps.Groups(work.Plan), work.Size).PolsbyPopper; compact != nil {
			got = append(got, fmt.Sprintf("Polsby-Popper %.4f", compact.Mean))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: %#v,", name, got)
		}
	}
}
