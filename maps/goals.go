package maps

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"districts/solvers"
	"districts/solvers/graph"
)

// A Goal is something to make least.
type Goal struct {
	solvers.Goal
	Name string
	// Value measures a plan, in the goal's own terms.
	Value func(plan solvers.Plan) float64
}

// Goal returns the goal of a name:
//
//   - cut-edges: borders between different districts
//   - perimeter: the districts' outlines, added up
//   - balance: the largest population deviation, as a share of the ideal
//   - splits:FIELD: for each value of the field, the districts that hold it, less one
func (m *Map) Goal(name string, size int) (Goal, error) {
	goal := Goal{Name: name}
	goal.Value = func(plan solvers.Plan) (total float64) {
		for _, star := range plan.Districts() {
			if cost := goal.Cost(star.Members()); goal.Worst {
				total = max(total, cost)
			} else {
				total += cost
			}
		}
		return total
	}
	switch field, isSplits := strings.CutPrefix(name, "splits:"); {
	case name == "cut-edges":
		goal.Cost, goal.Value = m.strangers, func(plan solvers.Plan) float64 { return float64(m.cutEdges(Groups(plan))) }
	case name == "perimeter":
		measures, ok := m.Measure()
		if !ok {
			return goal, fmt.Errorf("%s: the map has no shapes or lengths, so no perimeter; try cut-edges", m.name)
		}
		goal.Cost = measures.Outline
	case name == "balance" && !m.HasPopulation():
		return goal, errors.New("the goal balance needs --population FIELD")
	case name == "balance":
		goal.Worst, goal.Cost = true, func(members []int) float64 { return math.Abs(m.Deviation(members, size)) }
	case isSplits:
		values, err := m.Column(field)
		if err != nil {
			return goal, err
		}
		pieces := goal.Value
		goal.Cost = func(members []int) float64 { return distinct(values, members) }
		goal.Value = func(plan solvers.Plan) float64 {
			placed := slices.DeleteFunc(slices.Collect(graph.Vertices(m.graph)), func(unit int) bool { return plan.District(unit) == nil })
			return pieces(plan) - distinct(values, placed)
		}
	default:
		return goal, fmt.Errorf("there is no goal %q; the goals are cut-edges, perimeter, balance and splits:FIELD", name)
	}
	return goal, nil
}

// strangers counts the pairs of a district that do not border. Every border
// inside a district is one that is not cut, so the two are least together.
func (m *Map) strangers(members []int) (pairs float64) {
	for i, a := range members {
		for _, b := range members[:i] {
			if !graph.Adjacent(m.graph, a, b) {
				pairs++
			}
		}
	}
	return pairs
}

// distinct counts the different values of some units. An empty one is no value.
func distinct(values []string, units []int) float64 {
	var seen []string
	for _, unit := range units {
		if values[unit] != "" {
			seen = append(seen, values[unit])
		}
	}
	slices.Sort(seen)
	return float64(len(slices.Compact(seen)))
}
