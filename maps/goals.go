package maps

import (
	"errors"
	"fmt"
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
//   - fewest-districts, most-districts: the number of districts
func (m *Map) Goal(name string, size int) (Goal, error) {
	if field, ok := strings.CutPrefix(name, "splits:"); ok {
		return m.splitsGoal(name, field)
	}
	switch name {
	case "cut-edges":
		value := func(plan solvers.Plan) float64 { return float64(m.cutEdges(Groups(plan))) }
		if m.question.IsPlain() {
			return Goal{solvers.Goal{Cost: m.strangers}, name, value}, nil
		}
		return Goal{solvers.Goal{Cost: m.bordersOut}, name, value}, nil
	case "fewest-districts", "most-districts":
		return m.numberGoal(name)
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
		if !m.question.HasIdeal() {
			return Goal{}, errors.New("with a range of sizes, the goal balance needs -k N, " +
				"which fixes the ideal population")
		}
		return pricedGoal(name, solvers.Balance(m.weights.of, m.idealPopulation(size))), nil
	}
	return Goal{}, fmt.Errorf("there is no goal %q; the goals are cut-edges, perimeter, balance, splits:FIELD, "+
		"fewest-districts and most-districts", name)
}

func (m *Map) numberGoal(name string) (Goal, error) {
	if m.question.HasIdeal() {
		return Goal{}, fmt.Errorf("the goal %s needs a range such as --size 2-4, and no -k, "+
			"or the number of districts cannot vary", name)
	}
	goal := solvers.FewestDistricts()
	if name == "most-districts" {
		goal = solvers.MostDistricts()
	}
	return Goal{goal, name, func(plan solvers.Plan) float64 { return float64(plan.Len()) }}, nil
}

// bordersOut counts the borders that leave a district. Over a plan, that is each cut edge twice.
func (m *Map) bordersOut(members []int) (borders float64) {
	for _, unit := range members {
		for _, neighbour := range m.graph.Neighbours(unit) {
			if _, inside := slices.BinarySearch(members, neighbour); !inside {
				borders++
			}
		}
	}
	return borders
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
// inside a district is one that is not cut, so at one size the two are least together.
func (m *Map) strangers(members []int) float64 {
	ends := 0
	for _, unit := range members {
		ends += len(m.graph.Neighbours(unit))
	}
	inside := (float64(ends) - m.bordersOut(members)) / 2
	size := float64(len(members))
	return size*(size-1)/2 - inside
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
