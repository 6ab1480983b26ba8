package maps

import (
	"errors"
	"fmt"

	"districts/solvers"
)

// Describe returns a solver's error in the map's own names.
func (m *Map) Describe(err error) string {
	if refusal, ok := errors.AsType[*solvers.ClassError](err); ok {
		return refusal.Describe(m.Labels(refusal.Units))
	}
	return err.Error()
}

// Explain says why there is no partition, in the map's own names.
func (m *Map) Explain(reason *solvers.Reason, size int) string {
	units := m.Labels(reason.Units)
	count := len(reason.Units)
	piece := fmt.Sprintf("the map's %d units", count)
	if count < m.graph.Live() {
		piece = fmt.Sprintf("the %d units of a separate piece (%s)", count, units)
	}
	given := ""
	if named := m.ListConstraints(reason.Constraints); named != "" {
		given = ", given " + named
	}
	switch reason.Cause {
	case solvers.Contradiction:
		return fmt.Sprintf("the constraints cannot hold: no plan with districts of %d places %s%s", size, units, given)
	case solvers.Island:
		return units + " is an island, with no neighbour"
	case solvers.NoDistrict:
		return fmt.Sprintf("no district of %d can hold %s%s", size, units, given)
	case solvers.Indivisible:
		return fmt.Sprintf("%s do not divide into districts of %d", piece, size)
	case solvers.DeadEnds:
		hub := m.Label(m.graph.Neighbours(reason.Units[0])[0])
		return fmt.Sprintf("%s border only %s, whose district has room for %d of them", units, hub, size-1)
	case solvers.UnevenSides:
		return fmt.Sprintf("%s fall into two sets, like a chessboard's colours, of %d and %d; "+
			"a district takes 1 from one and %d from the other, and no mix of those adds up",
			piece, reason.Sides[0], reason.Sides[1], size-1)
	}
	if count == m.graph.Live() {
		return "the search ruled out every way to place " + piece + given
	}
	if reason.Minimal {
		given += "; any one fewer can be placed"
	}
	return "no plan places all of " + units + given
}
