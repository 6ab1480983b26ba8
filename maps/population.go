package maps

import (
	"errors"
	"fmt"
	"slices"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// Numbers returns every unit's value of a field, such as votes or people. Each
// unit that is switched on must have one, and none below zero.
func (m *Map) Numbers(field string) ([]float64, error) {
	values, err := m.Column(field)
	if err != nil {
		return nil, err
	}
	refuse := func(unit int, cause string) error {
		return fmt.Errorf("%s: field %s of %s: %s; mend the value, or drop the unit with %s",
			m.name, field, m.Label(unit), cause, m.excludeFlag(unit))
	}
	for unit, value := range values {
		switch excused := !m.graph.Has(unit) || m.src.Record(unit) == nil && m.cells != nil; { // or a painted cell
		case excused && !text.IsNumber(value):
			values[unit] = "0"
		case value == "":
			return nil, refuse(unit, "it has no value")
		}
	}
	numbers, fault := text.Numbers(values)
	if fault != nil {
		return nil, refuse(fault.Index, fault.Cause)
	}
	for unit, x := range numbers {
		if x < 0 && m.graph.Has(unit) {
			return nil, refuse(unit, values[unit]+" is below zero")
		}
	}
	return numbers, nil
}

// WithPopulation returns the map with a field as the weight of its units.
func (m *Map) WithPopulation(field string) (*Map, error) {
	population, err := m.Numbers(field)
	if err != nil {
		return nil, err
	}
	next := *m
	next.populationField, next.population, next.people = field, population, 0
	for unit := range graph.Vertices(m.graph) {
		next.people += population[unit]
	}
	return &next, nil
}

// WithMaxDeviation returns the map with districts allowed only within a share of the ideal population.
func (m *Map) WithMaxDeviation(share float64) (*Map, error) {
	if !m.HasPopulation() {
		return nil, errors.New("a limit on deviation needs --population FIELD")
	}
	next := *m
	next.maxDeviation = &share
	return &next, nil
}

// HasPopulation reports whether units have weights.
func (m *Map) HasPopulation() bool { return m.population != nil }

// Population returns the weight of some units together.
func (m *Map) Population(units ...int) (total float64) {
	for _, unit := range units {
		if unit < len(m.population) {
			total += m.population[unit]
		}
	}
	return total
}

// idealPopulation returns the weight of a district of so many average units.
func (m *Map) idealPopulation(size int) float64 {
	return m.people * float64(size) / float64(max(1, m.graph.Live()))
}

// Deviation returns how far a district is from the ideal population, as a signed share of it.
func (m *Map) Deviation(units []int, size int) float64 {
	if ideal := m.idealPopulation(size); ideal > 0 {
		return (m.Population(units...) - ideal) / ideal
	}
	return 0
}

// recount keeps the total weight in step with units about to be switched.
func (m *Map) recount(on bool, units []int) {
	if m.population == nil {
		return
	}
	for _, unit := range slices.Compact(slices.Sorted(slices.Values(units))) {
		if was := m.graph.Has(unit); on && !was {
			m.people += m.Population(unit)
		} else if was && !on {
			m.people -= m.Population(unit)
		}
	}
}
