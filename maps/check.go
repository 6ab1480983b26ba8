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
	c := &checker{Map: m, size: size}
	c.checkIDs(a)
	stars := c.checkShapes(a.Groups)
	c.checkComplete(a.Groups)
	sound = c.checkConstraints(a.Groups, solvers.NewPlan(stars))
	return sound, c.problems
}

// A checker gathers the problems of one assignment.
type checker struct {
	*Map
	size     int
	problems []Problem
}

func (c *checker) report(kind, text string, units []int) {
	c.problems = append(c.problems, Problem{kind, text + ": " + c.Labels(units), c.IDs(units)})
}

func (c *checker) checkIDs(a Assignment) {
	if len(a.unknown) > 0 {
		const shown = 6
		first := strings.Join(a.unknown[:min(len(a.unknown), shown)], ", ")
		text := fmt.Sprintf("ids that are not on the map (%d): %s", len(a.unknown), first)
		c.problems = append(c.problems, Problem{"unknown", text, a.unknown})
	}
	if len(a.twice) > 0 {
		c.report("twice", "listed more than once", a.twice)
	}
}

// checkShapes returns the groups that are stars of the right size.
func (c *checker) checkShapes(groups []Group) (stars []graph.Star) {
	for _, group := range groups {
		units := group.Units
		if len(units) != c.size {
			c.report("size", fmt.Sprintf("district %s has size %d, not %d", group.Label, len(units), c.size), units)
			continue
		}
		star, ok := c.starOn(units)
		if !ok {
			const text = "district %s has no center, as none of its units borders all the others"
			c.report("center", fmt.Sprintf(text, group.Label), units)
			continue
		}
		stars = append(stars, star)
	}
	return stars
}

func (c *checker) checkComplete(groups []Group) {
	var missing []int
	for unit, group := range c.groupOf(groups) {
		if group < 0 && c.graph.Has(unit) {
			missing = append(missing, unit)
		}
	}
	if len(missing) > 0 {
		c.report("missing", "in no district", missing)
	}
}

// checkConstraints returns the districts that keep them.
func (c *checker) checkConstraints(groups []Group, all solvers.Plan) solvers.Plan {
	constraints := c.Constraints(c.size)
	sound := all.Valid(c.graph, c.size, constraints)
	for _, group := range groups {
		if first := group.Units[0]; all.District(first) != nil && sound.District(first) == nil {
			broken := c.ListConstraints(constraints.Naming(group.Units))
			text := fmt.Sprintf("district %s breaks a constraint (%s)", group.Label, broken)
			c.report("constraint", text, group.Units)
		}
	}
	return sound
}

// starOn prefers a pinned unit as the center.
func (m *Map) starOn(units []int) (graph.Star, bool) {
	for _, unit := range units {
		if slices.Contains(m.question.Centers, unit) && graph.IsCenter(m.graph, unit, units) {
			return graph.Around(unit, units), true
		}
	}
	return graph.StarOn(m.graph, units)
}

// groupOf returns each unit's place among the groups, or -1.
func (m *Map) groupOf(groups []Group) []int {
	of := slices.Repeat([]int{-1}, m.graph.Len())
	for at, group := range groups {
		for _, unit := range group.Units {
			of[unit] = at
		}
	}
	return of
}
