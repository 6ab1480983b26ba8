package main

import (
	"fmt"
	"strconv"

	"districts/solvers"
	"districts/solvers/graph"
)

// remedies lists flags that would remove a reason. Others may lie behind it.
func (q question) remedies(reason *solvers.Reason) []string {
	var remedies []string
	switch first := q.ID(reason.Units[0]); {
	case reason.Cause == solvers.Contradiction:
		return []string{"dropping one of those constraints"}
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
