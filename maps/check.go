package maps

import (
	"fmt"
	"slices"
	"strings"

	"districts/solvers"
	"districts/solvers/graph"
)

// A Problem is one way in which an assignment fails to be a partition into stars.
type Problem struct {
	// Kind is "unknown", "twice", "missing", "size", "center" or "constraint".
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Units are the ids concerned.
	Units []string `json:"units"`
}

// Check returns the districts of an assignment that are stars of this size and keep the constraints,
// and everything that keeps it from being a partition.
func (m *Map) Check(a Assignment, size int) (sound solvers.Plan, problems []Problem) {
	report := func(kind, text string, units []int) {
		problems = append(problems, Problem{kind, text + ": " + m.Labels(units), m.IDs(units)})
	}
	if len(a.unknown) > 0 {
		text := fmt.Sprintf("ids that are not on the map (%d): %s", len(a.unknown), strings.Join(a.unknown[:min(len(a.unknown), 6)], ", "))
		problems = append(problems, Problem{"unknown", text, a.unknown})
	}
	if len(a.twice) > 0 {
		report("twice", "listed more than once", a.twice)
	}
	var stars []graph.Star
	for _, group := range a.Groups {
		if len(group.Units) != size {
			report("size", fmt.Sprintf("district %s has size %d, not %d", group.Label, len(group.Units), size), group.Units)
		} else if star, ok := m.starOn(group.Units); !ok {
			report("center", fmt.Sprintf("district %s has no center, as none of its units borders all the others", group.Label), group.Units)
		} else {
			stars = append(stars, star)
		}
	}
	var missing []int
	for unit, group := range m.groupOf(a.Groups) {
		if group < 0 && m.graph.Has(unit) {
			missing = append(missing, unit)
		}
	}
	if len(missing) > 0 {
		report("missing", "in no district", missing)
	}
	all := solvers.NewPlan(stars)
	sound = all.Valid(m.graph, size, m.Constraints(size))
	for _, group := range a.Groups {
		if all.District(group.Units[0]) != nil && sound.District(group.Units[0]) == nil {
			report("constraint", fmt.Sprintf("district %s breaks a constraint (%s)", group.Label, m.ListConstraints(m.Constraints(size).Naming(group.Units))), group.Units)
		}
	}
	return sound, problems
}

// starOn prefers a pinned unit as the center.
func (m *Map) starOn(units []int) (graph.Star, bool) {
	for _, unit := range units {
		if slices.Contains(m.constraints.Centers, unit) && graph.IsCenter(m.graph, unit, units) {
			return graph.Around(unit, units), true
		}
	}
	return graph.StarOn(m.graph, units)
}

// groupOf returns each unit's place among the groups, or -1.
func (m *Map) groupOf(groups []Group) []int {
	of := make([]int, m.graph.Len())
	for unit := range of {
		of[unit] = -1
	}
	for at, group := range groups {
		for _, unit := range group.Units {
			of[unit] = at
		}
	}
	return of
}
