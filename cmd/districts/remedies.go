package main

import (
	"fmt"
	"path/filepath"
	"strconv"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// remedies lists flags that would remove the reason. Unless one says that it was tried, others may lie behind it.
func (s solution) remedies() []string {
	var flags []string
	if water := s.SpoilingWater(s.size); water != nil {
		flags = append(flags, s.WaterRemedy(water))
	}
	hasWater := flags != nil
	for _, way := range s.waysOut {
		flags = append(flags, fmt.Sprintf("%s has a partition at %s", filepath.Base(s.Name()), way.Flags))
	}
	if s.Reason.Cause == solvers.Contradiction {
		return append([]string{"dropping one of those constraints"}, flags...)
	}
	if !hasWater { // vaguer advice would only hide it
		flags = append(flags, generalRemedies(s.Map, s.Reason)...)
	}
	return append(flags, "--partial to accept leftovers")
}

func generalRemedies(m *maps.Map, reason *solvers.Reason) (flags []string) {
	switch {
	case reason.Cause == solvers.WrongNumber && reason.Numbers[0] <= reason.Numbers[1]:
		nearest := min(max(m.Question().Districts, reason.Numbers[0]), reason.Numbers[1])
		if nearest == m.Question().Districts {
			return []string{"another -k"}
		}
		return []string{fmt.Sprintf("-k %d, which the arithmetic allows", nearest)}
	case reason.Cause == solvers.WrongWeight:
		return []string{"wider limits on population"}
	case len(reason.Units) == 0:
		return nil
	case reason.Cause == solvers.NoDistrict && isTooHeavy(m, reason.Units[0]):
		return []string{"a higher limit on population", "--exclude " + strconv.Quote(m.ID(reason.Units[0]))}
	}
	first := m.ID(reason.Units[0])
	link := "--link " + strconv.Quote(first+",OTHER")
	isPart := len(reason.Units) < m.Graph().Live()
	if reason.Cause != solvers.Indivisible {
		if isPart {
			return []string{link + " to add a border", "--exclude " + strconv.Quote(first)}
		}
		return []string{"another --size", "--link to add a border"}
	}
	q := m.Question()
	if size, ok := nearestDividingSize(m); ok && q.IsPlain() {
		flags = append(flags, fmt.Sprint("--size ", size, ", which divides"))
	}
	if isPart {
		flags = append(flags, link+" to join the piece to another")
	}
	spare := len(reason.Units) - len(reason.Units)/q.Size*q.Most()
	return append(flags, fmt.Sprintf("--exclude for %d of its units", spare))
}

func isTooHeavy(m *maps.Map, unit int) bool {
	c := m.Constraints(m.Question().Size)
	return c.Weights != nil && c.Weights[unit] > c.MaxWeight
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

// nearestDividingSize looks for a size that divides every component, and that some unit could center.
func nearestDividingSize(m *maps.Map) (size int, ok bool) {
	common := 0
	for _, piece := range graph.Components(m.Graph()) {
		common = greatestCommonDivisor(common, piece.Len())
	}
	busiest := 0
	for unit := range graph.Vertices(m.Graph()) {
		busiest = max(busiest, len(m.Graph().Neighbours(unit)))
	}
	asked := m.Question().Size
	for candidate := 2; candidate <= min(busiest+1, common); candidate++ {
		if common%candidate == 0 && (size == 0 || candidate-asked < asked-size) {
			size = candidate
		}
	}
	return size, size > 0
}

func greatestCommonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
