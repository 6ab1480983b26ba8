package maps

import (
	"fmt"
	"slices"
	"strings"

	"districts/internal/words"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Problem is one way in which an assignment fails to be a partition.
type Problem struct {
	// Kind is "unknown", "twice", "missing", "size", "center", "connected", "number", "constraint" or "limit".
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
	c.checkLimits(a.Groups)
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

// largeDistrict is the units from which a few of their names say nothing of a district.
const largeDistrict = 20

func (c *checker) reportDistrict(kind, text string, units []int) {
	c.report(kind, text, units)
	if len(units) >= largeDistrict {
		c.problems[len(c.problems)-1].Text = text
	}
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
			c.reportDistrict("size", text, units)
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
			c.reportDistrict("center", fmt.Sprintf(text, group.Label), units)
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
		if i == 0 && len(units) >= largeDistrict {
			phrases = append(phrases, fmt.Sprintf("its main part of %d units", len(units)))
		} else if i < shown {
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

// checkConstraints returns the districts that keep them. With seats, limits on population are by the seat.
func (c *checker) checkConstraints(groups []Group, shaped solvers.Plan) solvers.Plan {
	constraints := c.Constraints(c.asked.Size)
	constraints.Districts = 0 // too many is no one district's fault
	if c.seats != nil && constraints.Weights != nil {
		constraints.Weights = slices.Clone(constraints.Weights)
		for unit, seats := range c.seats {
			constraints.Weights[unit] /= float64(max(1, seats))
		}
		constraints.MinWeight, constraints.MaxWeight = c.asked.populationLimits(c.idealOf(groups, c.asked.Size))
	}
	sound := shaped.Valid(c.graph, c.asked.Size, constraints)
	for _, group := range groups {
		units := group.Units
		if len(units) < c.asked.Size || len(units) > c.asked.Most() || sound.District(units[0]) != nil {
			continue
		}
		if broken := c.brokenBy(units, shaped.District(units[0]), constraints); broken != "" {
			c.reportDistrict("constraint", fmt.Sprintf("district %s breaks a constraint (%s)", group.Label, broken), units)
		}
	}
	return sound
}

// brokenBy lists the constraints that some units break. Their star is nil if they have no shape, and so no center.
func (c *checker) brokenBy(units []int, star *graph.Star, all solvers.Constraints) string {
	sorted := slices.Sorted(slices.Values(units))
	has := func(unit int) bool {
		_, found := slices.BinarySearch(sorted, unit)
		return found
	}
	var broken solvers.Constraints
	for _, pin := range all.Centers {
		if star != nil && has(pin) && pin != star.Center {
			broken.Centers = append(broken.Centers, pin)
		}
	}
	for _, pair := range all.Together {
		if c.graph.Has(pair.A) && c.graph.Has(pair.B) && has(pair.A) != has(pair.B) {
			broken.Together = append(broken.Together, pair)
		}
	}
	for _, pair := range all.Apart {
		if has(pair.A) && has(pair.B) {
			broken.Apart = append(broken.Apart, pair)
		}
	}
	if all.Weights == nil {
		return c.ListConstraints(broken)
	}
	weight := 0.0
	for _, unit := range units {
		weight += all.Weights[unit]
	}
	if all.MinWeight <= weight && weight <= all.MaxWeight {
		return c.ListConstraints(broken)
	}
	broken.Weights = all.Weights
	nearest := min(max(weight, all.MinWeight), all.MaxWeight) * float64(max(1, c.Seats(units)))
	return fmt.Sprintf("%s; it has %s, and the nearest allowed is %s",
		c.ListConstraints(broken), words.Number(c.Population(units...)), words.Number(nearest))
}

func (c *checker) checkLimits(groups []Group) {
	for _, limit := range c.Constraints(c.asked.Size).Limits {
		if value := limit.Value(Members(groups)); limit.Excess(value) != 0 {
			text := fmt.Sprintf("the plan should have %s, and has %s", limit, limit.Format(value))
			c.problems = append(c.problems, Problem{Kind: "limit", Text: text, Units: []string{}})
		}
	}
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
