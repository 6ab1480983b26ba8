package maps

import (
	"fmt"
	"slices"
	"strings"

	"districts/solvers"
	"districts/solvers/graph"
)

// A Problem is one way in which an assignment fails to be a partition.
type Problem struct {
	// Kind is "unknown", "twice", "missing", "size", "center", "connected", "number" or "constraint".
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Units are the ids concerned.
	Units []string `json:"units"`
	// Pieces are the ids in each piece of a district that is not connected.
	Pieces [][]string `json:"pieces,omitempty"`
}

// Check returns the districts of an assignment that are of the question's shape and
// this size, or from this size up to its MaxSize, and keep the constraints; and
// everything that keeps it from being a partition.
func (m *Map) Check(a Assignment, size int) (sound solvers.Plan, problems []Problem) {
	c := &checker{Map: m, asked: m.questionAt(size)}
	a.Groups = m.withinMap(a.Groups)
	c.checkIDs(a)
	stars := c.checkShapes(a.Groups)
	c.checkComplete(a.Groups)
	c.checkNumber(a.Groups)
	sound = c.checkConstraints(a.Groups, solvers.NewPlan(stars))
	return sound, c.problems
}

// A checker gathers the problems of one assignment.
type checker struct {
	*Map
	asked    Question
	problems []Problem
}

func (c *checker) report(kind, text string, units []int) {
	c.problems = append(c.problems, Problem{Kind: kind, Text: text + ": " + c.Labels(units), Units: c.IDs(units)})
}

func (c *checker) checkIDs(a Assignment) {
	if len(a.unknown) > 0 {
		const shown = 6
		first := strings.Join(a.unknown[:min(len(a.unknown), shown)], ", ")
		text := fmt.Sprintf("ids that are not on the map (%d): %s", len(a.unknown), first)
		if a.misfit != nil {
			text = a.misfit.Error()
		}
		c.problems = append(c.problems, Problem{Kind: "unknown", Text: text, Units: a.unknown})
	}
	if len(a.twice) > 0 {
		c.report("twice", "listed more than once", a.twice)
	}
}

// checkShapes returns the groups that are of the right size and shape.
func (c *checker) checkShapes(groups []Group) (districts []graph.Star) {
	for _, group := range groups {
		units := group.Units
		if len(units) < c.asked.Size || len(units) > c.asked.Most() {
			text := fmt.Sprintf("district %s has size %d, not %s", group.Label, len(units), c.asked.Sizes())
			c.report("size", text, units)
			continue
		}
		district, ok := c.District(units)
		switch {
		case ok:
			districts = append(districts, district)
		case c.asked.Connected:
			c.reportPieces(group)
		default:
			const text = "district %s has no center, as none of its units borders all the others"
			c.report("center", fmt.Sprintf(text, group.Label), units)
		}
	}
	return districts
}

// reportPieces names the pieces of a district that is not connected, the largest first.
func (c *checker) reportPieces(group Group) {
	district := graph.Induced(c.graph, group.Units)
	pieces := graph.Components(district)
	slices.SortStableFunc(pieces, func(a, b graph.Piece) int { return b.Len() - a.Len() })
	problem := Problem{Kind: "connected", Units: c.IDs(group.Units)}
	const shown = 4
	var phrases []string
	for i, piece := range pieces {
		units := district.Lift(slices.Clone(piece.Origin))
		problem.Pieces = append(problem.Pieces, c.IDs(units))
		if i < shown {
			phrases = append(phrases, c.Labels(units))
		}
	}
	if len(pieces) > shown {
		phrases = append(phrases, "and more")
	}
	problem.Text = fmt.Sprintf("district %s is not connected, but in %d pieces: %s",
		group.Label, len(pieces), strings.Join(phrases, "; "))
	c.problems = append(c.problems, problem)
}

func (c *checker) checkNumber(groups []Group) {
	if wanted := c.asked.Districts; wanted > 0 && len(groups) != wanted {
		text := fmt.Sprintf("the number of districts is %d, not %d", len(groups), wanted)
		c.problems = append(c.problems, Problem{Kind: "number", Text: text, Units: []string{}})
	}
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
	constraints := c.Constraints(c.asked.Size)
	constraints.Districts = 0 // too many is no one district's fault
	sound := c.keepingLimits(groups, all, constraints)
	for _, group := range groups {
		if len(group.Units) > 0 && all.District(group.Units[0]) != nil && sound.District(group.Units[0]) == nil {
			broken := c.ListConstraints(constraints.Naming(group.Units))
			if constraints.Weights != nil {
				broken += "; it has " + people(c.Population(group.Units...))
			}
			text := fmt.Sprintf("district %s breaks a constraint (%s)", group.Label, broken)
			c.report("constraint", text, group.Units)
		}
	}
	return sound
}

// keepingLimits returns the districts that keep the constraints. With seats, limits on population are by the seat.
func (c *checker) keepingLimits(groups []Group, all solvers.Plan, constraints solvers.Constraints) solvers.Plan {
	if c.seats != nil && constraints.Weights != nil {
		constraints.Weights = slices.Clone(constraints.Weights)
		for unit, seats := range c.seats {
			constraints.Weights[unit] /= float64(max(1, seats))
		}
		constraints.MinWeight, constraints.MaxWeight = c.asked.populationLimits(c.idealOf(groups, c.asked.Size))
	}
	return all.Valid(c.graph, c.asked.Size, constraints)
}

// District makes a district of the question's shape from some distinct units,
// whatever their number, or reports that they have no such shape. A pinned unit
// is its center if one can be.
func (m *Map) District(units []int) (graph.Star, bool) {
	isPinned := func(unit int) bool { return slices.Contains(m.question.Centers, unit) }
	if m.question.Connected {
		district, ok := graph.ConnectedOn(m.graph, units)
		if at := slices.IndexFunc(units, isPinned); ok && at >= 0 {
			district = graph.Around(units[at], district.Members())
		}
		return district, ok
	}
	for _, unit := range units {
		if isPinned(unit) && graph.IsCenter(m.graph, unit, units) {
			return graph.Around(unit, units), true
		}
	}
	return graph.StarOn(m.graph, units)
}

// withinMap returns groups without any number that is no unit.
func (m *Map) withinMap(groups []Group) []Group {
	isAstray := func(unit int) bool { return !m.isUnit(unit) }
	groups = slices.Clone(groups)
	for i, group := range groups {
		if slices.ContainsFunc(group.Units, isAstray) {
			groups[i].Units = slices.DeleteFunc(slices.Clone(group.Units), isAstray)
		}
	}
	return groups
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
