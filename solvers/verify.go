package solvers

import (
	"fmt"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// Verify checks that stars are a plan for g: each has size units, its center
// borders every leaf, and no unit is used twice. It shares no code with the solvers.
func Verify(g graph.View, size int, stars []graph.Star) error {
	return verify(g, rules.Stars(size), stars)
}

// verify is [Verify] for districts of any form.
func verify(g graph.View, form rules.Form, districts []graph.Star) error {
	if form.Districts > 0 && len(districts) > form.Districts {
		return fmt.Errorf("there are %d districts, not %d", len(districts), form.Districts)
	}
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
	for _, district := range districts {
		if err := verifySize(form, district); err != nil {
			return err
		}
		if err := use(district.Center); err != nil {
			return err
		}
		for _, leaf := range district.Leaves {
			if err := use(leaf); err != nil {
				return err
			}
		}
		if err := verifyShape(g, form, district); err != nil {
			return err
		}
	}
	return nil
}

func verifySize(form rules.Form, district graph.Star) error {
	units := len(district.Leaves) + 1
	if form.Least <= units && units <= form.Most {
		return nil
	}
	wanted := fmt.Sprint(form.Least)
	if form.Most > form.Least {
		wanted += fmt.Sprint(" to ", form.Most)
	}
	return fmt.Errorf("the district around unit %d has %d units, not %s", district.Center, units, wanted)
}

func verifyShape(g graph.View, form rules.Form, district graph.Star) error {
	if form.Connected {
		if !isConnected(g, district) {
			return fmt.Errorf("the district around unit %d is not connected", district.Center)
		}
		return nil
	}
	for _, leaf := range district.Leaves {
		if _, borders := slices.BinarySearch(g.Neighbours(leaf), district.Center); !borders {
			return fmt.Errorf("unit %d does not border its center, unit %d", leaf, district.Center)
		}
	}
	return nil
}

// isConnected reports whether every leaf can be reached from the center within the district.
func isConnected(g graph.View, district graph.Star) bool {
	unreached := make(map[int]bool, len(district.Leaves))
	for _, leaf := range district.Leaves {
		unreached[leaf] = true
	}
	for queue := []int{district.Center}; len(queue) > 0; queue = queue[1:] {
		for _, neighbour := range g.Neighbours(queue[0]) {
			if unreached[neighbour] {
				delete(unreached, neighbour)
				queue = append(queue, neighbour)
			}
		}
	}
	return len(unreached) == 0
}
