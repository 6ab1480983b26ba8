package maps

import (
	"districts/internal/measure"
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
//   - fewest-districts, most-districts: the number of districts
func (m *Map) Goal(name string, size int) (Goal, error) {
	measured, err := measure.New(name, m.measurable(size))
	if err != nil {
		return Goal{}, err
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
		Column:        m.Column,
		Ground:        m.ground,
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
