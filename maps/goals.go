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
	if field, ok := strings.CutPrefix(name, "splits:"); ok {
		return m.splitsGoal(name, field)
	}
	switch name {
	case "cut-edges":
		value := func(plan solvers.Plan) float64 { return float64(m.cutEdges(Groups(plan))) }
		return Goal{solvers.Goal{Cost: m.strangers}, name, value}, nil
	case "perimeter":
		measures, ok := m.Measure()
		if !ok {
			return Goal{}, fmt.Errorf("%s: the map has no shapes or lengths, so no perimeter; try cut-edges", m.name)
		}
		return pricedGoal(name, solvers.Goal{Cost: measures.Outline}), nil
	case "balance":
		if !m.HasPopulation() {
			return Goal{}, errors.New("the goal balance needs --population FIELD")
		}
		deviation := func(members []int) float64 { return math.Abs(m.Deviation(members, size)) }
		return pricedGoal(name, solvers.Goal{Cost: deviation, Worst: true}), nil
	}
	return Goal{}, fmt.Errorf("there is no goal %q; the goals are cut-edges, perimeter, balance and splits:FIELD", name)
}

// pricedGoal returns a goal whose value is its price.
func pricedGoal(name string, goal solvers.Goal) Goal {
	return Goal{goal, name, goal.Total}
}

func (m *Map) splitsGoal(name, field string) (Goal, error) {
	values, err := m.Column(field)
	if err != nil {
		return Goal{}, err
	}
	pieces := solvers.Goal{Cost: func(members []int) float64 { return distinct(values, members) }}
	splits := func(plan solvers.Plan) float64 {
		isLeftover := func(unit int) bool { return plan.District(unit) == nil }
		placed := slices.DeleteFunc(slices.Collect(graph.Vertices(m.graph)), isLeftover)
		return pieces.Total(plan) - distinct(values, placed)
	}
	return Goal{pieces, name, splits}, nil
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
