package main

import (
	"fmt"
	"strconv"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// remedies lists flags that would remove a reason. Others may lie behind it.
func remedies(m *maps.Map, reason *solvers.Reason) []string {
	var flags []string
	if water := m.SpoilingWater(m.Question().Size); water != nil {
		flags = append(flags, m.WaterRemedy(water))
	}
	if reason.Cause == solvers.Contradiction {
		return append([]string{"dropping one of those constraints"}, flags...)
	}
	if flags == nil { // vaguer advice would only hide the water
		flags = generalRemedies(m, reason)
	}
	return append(flags, "--partial to accept leftovers")
}

func generalRemedies(m *maps.Map, reason *solvers.Reason) (flags []string) {
	first := m.ID(reason.Units[0])
	link := "--link " + strconv.Quote(first+",OTHER")
	isPart := len(reason.Units) < m.Graph().Live()
	if reason.Cause != solvers.Indivisible {
		if isPart {
			return []string{link + " to add a border", "--exclude " + strconv.Quote(first)}
		}
		return []string{"another --size", "--link to add a border"}
	}
	if size, ok := nearestDividingSize(m); ok {
		flags = append(flags, fmt.Sprint("--size ", size, ", which divides"))
	}
	if isPart {
		flags = append(flags, link+" to join the piece to another")
	}
	return append(flags, fmt.Sprintf("--exclude for %d of its units", len(reason.Units)%m.Question().Size))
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
