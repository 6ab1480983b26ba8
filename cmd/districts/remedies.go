package main

import (
	"fmt"
	"path/filepath"

	"districts/internal/advice"
	"districts/maps"
	"districts/solvers"
)

// remedies lists flags that would remove the reason. Unless one says that it was tried, others may lie behind it.
func (s solution) remedies() []string {
	var flags []string
	for _, water := range advice.Water(s.Map) {
		flags = append(flags, water.Flags)
	}
	hasWater := flags != nil
	for _, way := range s.waysOut {
		flags = append(flags, fmt.Sprintf("%s has a partition at %s", filepath.Base(s.Name()), way.Flags))
	}
	if s.Reason.Cause == solvers.Contradiction {
		return append([]string{"dropping one of those constraints"}, flags...)
	}
	if !hasWater { // vaguer advice would only hide it
		for _, general := range advice.General(s.Map, s.Reason) {
			flags = append(flags, general.Flags)
		}
	}
	return append(flags, "--partial to accept leftovers")
}

// waterAdvice returns a clause to end a message with, if water spoils the count at a size.
func waterAdvice(m *maps.Map, size int) string {
	water := m.SpoilingWater(size)
	if water == nil {
		return ""
	}
	return "; try " + m.WaterRemedy(water)
}

// waterAdviceFor is waterAdvice for a number of districts that does not divide the units.
func waterAdviceFor(m *maps.Map, districts int) string {
	if districts < 1 {
		return ""
	}
	size := m.Graph().Live() / districts
	if m.Graph().Live()-len(m.SpoilingWater(size)) != districts*size {
		return ""
	}
	return waterAdvice(m, size)
}
