package solvers

import (
	"fmt"
	"slices"

	"districts/solvers/graph"
)

// Verify checks that stars are a plan for g: each has size units, its center
// borders every leaf, and no unit is used twice. It shares no code with the solvers.
func Verify(g graph.View, size int, stars []graph.Star) error {
	used := make([]bool, g.Len())
	use := func(unit int) error {
		if !g.Has(unit) {
			return fmt.Errorf("there is no unit %d", unit)
		}
		if used[unit] {
			return fmt.Errorf("unit %d is placed twice", unit)
		}
		used[unit] = true
		return nil
	}
	for _, star := range stars {
		if len(star.Leaves) != size-1 {
			units := len(star.Leaves) + 1
			return fmt.Errorf("the district around unit %d has %d units, not %d", star.Center, units, size)
		}
		if err := use(star.Center); err != nil {
			return err
		}
		for _, leaf := range star.Leaves {
			if err := use(leaf); err != nil {
				return err
			}
			if _, borders := slices.BinarySearch(g.Neighbours(leaf), star.Center); !borders {
				return fmt.Errorf("unit %d does not border its center, unit %d", leaf, star.Center)
			}
		}
	}
	return nil
}
