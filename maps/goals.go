package maps

import (
	"districts/internal/measure"
	"districts/internal/setting"
	"districts/solvers"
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
//   - polsby-popper: the districts' mean, made greatest
//   - change: the people, or else the units, in another district than in [Map.WithEarlier]
//   - majority:GROUP, majority:GROUP@45%: the districts where a [Share] is over half, or over that, made most
//   - fewest-districts, most-districts: the number of districts
func (m *Map) Goal(name string, size int) (Goal, error) {
	measured, err := measure.New(name, m.measurable(size))
	if err != nil {
		return Goal{}, err
	}
	if measured.Combination == measure.Mean && !m.question.HasIdeal() {
		return Goal{}, setting.Say("with a range of sizes, the goal %s needs %s", name, setting.Districts.As("N"))
	}
	goal := Goal{Goal: solvers.Goal{Cost: measured.Price, Worst: measured.Combination == measure.Worst}, Name: name}
	goal.Value = func(plan solvers.Plan) float64 { return measured.Value(Members(Groups(plan))) }
	// The solvers have methods of their own for these.
	switch name {
	case "fewest-districts":
		goal.Goal = solvers.FewestDistricts()
	case "most-districts":
		goal.Goal = solvers.MostDistricts()
	case "balance":
		goal.Goal = solvers.Balance(m.weights.of, m.idealPopulation(size))
	}
	return goal, nil
}

// MeasureNamed returns a row of the program's table of measures, for this map and its question.
func (m *Map) MeasureNamed(name string) (*measure.Measure, error) {
	return measure.New(name, m.measurable(m.question.Size))
}

func (m *Map) measurable(size int) measure.Map {
	return measure.Map{
		Name:          m.name,
		Graph:         m.graph,
		Regions:       m.regions,
		Groups:        m.groups,
		Earlier:       m.earlierOn(),
		Ground:        func() *measure.Ground { return m.known.ground.Get(m.cells, m.ground) },
		People:        m.weights.of,
		Ideal:         m.idealPopulation(size),
		IsNumberFixed: m.question.HasIdeal(),
		IsSizeFixed:   m.question.IsPlain(),
	}
}

func (m *Map) ground() *measure.Ground {
	measures, ok := m.Measure()
	if !ok {
		return nil
	}
	g := &measure.Ground{Area: measures.Area, Perimeter: measures.Perimeter}
	g.Neighbours, g.Lengths = make([][]int, len(g.Area)), make([][]float64, len(g.Area))
	for _, b := range measures.borders {
		g.Neighbours[b.A], g.Lengths[b.A] = append(g.Neighbours[b.A], b.B), append(g.Lengths[b.A], b.Length)
		g.Neighbours[b.B], g.Lengths[b.B] = append(g.Neighbours[b.B], b.A), append(g.Lengths[b.B], b.Length)
	}
	return g
}

// regions are the values of a field, numbered in the order first seen.
type regions struct {
	of    []int32
	names []string
	err   error
}

func (m *Map) regions(field string) ([]int32, []string, error) {
	r := m.known.regions.Get(field, func() (r regions) {
		var values []string
		values, r.err = m.Column(field)
		numbers := map[string]int32{"": measure.None}
		for _, value := range values {
			if _, isKnown := numbers[value]; !isKnown {
				numbers[value] = int32(len(r.names))
				r.names = append(r.names, value)
			}
			r.of = append(r.of, numbers[value])
		}
		return r
	})
	return r.of, r.names, r.err
}
