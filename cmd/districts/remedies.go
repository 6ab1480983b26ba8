package main

import (
	"fmt"
	"strconv"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// remedies lists flags that would remove a reason. Others may lie behind it.
func (q question) remedies(reason *solvers.Reason) []string {
	var remedies []string
	if water := q.SpoilingWater(q.size); water != nil {
		remedies = append(remedies, q.WaterRemedy(water))
	}
	switch first := q.ID(reason.Units[0]); {
	case reason.Cause == solvers.Contradiction:
		return append([]string{"dropping one of those constraints"}, remedies...)
	case remedies != nil: // vaguer advice would only hide it
	case reason.Cause == solvers.Indivisible:
		if size, ok := q.nearestDividingSize(); ok {
			remedies = append(remedies, fmt.Sprint("--size ", size, ", which divides"))
		}
		if len(reason.Units) < q.Graph().Live() {
			remedies = append(remedies, "--link "+strconv.Quote(first+",OTHER")+" to join the piece to another")
		}
		remedies = append(remedies, fmt.Sprintf("--exclude for %d of its units", len(reason.Units)%q.size))
	case len(reason.Units) < q.Graph().Live():
		remedies = append(remedies, "--link "+strconv.Quote(first+",OTHER")+" to add a border", "--exclude "+strconv.Quote(first))
	default:
		remedies = append(remedies, "another --size", "--link to add a border")
	}
	return append(remedies, "--partial to accept leftovers")
}

// waterAdvice returns a clause to end a message with, if water spoils the count.
func (q question) waterAdvice() string {
	water := q.SpoilingWater(q.size)
	if water == nil {
		return ""
	}
	return "; try " + q.WaterRemedy(water)
}

// waterAdviceFor is waterAdvice for a number of districts that does not divide the units.
func waterAdviceFor(m *maps.Map, districts int) string {
	if districts < 1 {
		return ""
	}
	q := question{Map: m, size: m.Graph().Live() / districts}
	if m.Graph().Live()-len(q.SpoilingWater(q.size)) != districts*q.size {
		return ""
	}
	return q.waterAdvice()
}

// nearestDividingSize looks for a size that divides every component, and that some unit could center.
func (q question) nearestDividingSize() (size int, ok bool) {
	common, busiest := 0, 0
	for _, piece := range graph.Components(q.Graph()) {
		for rest := piece.Len(); rest != 0; {
			common, rest = rest, common%rest
		}
	}
	for unit := range graph.Vertices(q.Graph()) {
		busiest = max(busiest, len(q.Graph().Neighbours(unit)))
	}
	for candidate := 2; candidate <= min(busiest+1, common); candidate++ {
		if common%candidate == 0 && (!ok || candidate-q.size < q.size-size) {
			size, ok = candidate, true
		}
	}
	return size, ok
}
