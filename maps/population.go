package maps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// Numbers returns every unit's value of a field, such as votes or people. Each
// unit that is switched on must have one, and none below zero. A painted cell counts as 0.
func (m *Map) Numbers(field string) ([]float64, error) {
	numbers, _, err := m.numbersOrBlanks(field)
	return numbers, err
}

// numbersOrBlanks also lists the units that have no value and are excused, which count as 0.
func (m *Map) numbersOrBlanks(field string) (numbers []float64, blank []int, err error) {
	values, err := m.Column(field)
	if err != nil {
		return nil, nil, err
	}
	refuse := func(unit int, cause string) error {
		return fmt.Errorf("%s: field %s of %s: %s; mend the value, or drop the unit with %s",
			m.name, field, m.Label(unit), cause, m.excludeFlag(unit))
	}
	// The editor can switch on or paint a unit with no value, and what it saved must open.
	saved := m.src.Saved
	resumed := saved != nil && saved.Work != nil && strings.EqualFold(saved.Work.Population, field)
	excused := func(unit int) bool { return resumed || !m.graph.Has(unit) || m.isPainted(unit) }
	for unit, value := range values {
		if value == "" && !excused(unit) {
			return nil, nil, refuse(unit, "it has no value")
		}
		if excused(unit) && !couldBeNumber(value) {
			values[unit] = "0"
			blank = append(blank, unit)
		}
	}
	numbers, fault := m.parseNumbers(field, values)
	if fault != nil {
		return nil, nil, refuse(fault.Index, fault.Cause)
	}
	for unit, x := range numbers {
		if x >= 0 {
			continue
		}
		if !excused(unit) {
			return nil, nil, refuse(unit, values[unit]+" is below zero")
		}
		numbers[unit] = 0 // a code for no data, such as -999
		blank = append(blank, unit)
	}
	slices.Sort(blank)
	return numbers, blank, nil
}

// couldBeNumber also takes a value such as 1,200, which only its column can settle.
func couldBeNumber(value string) bool {
	return text.IsNumber(value) || text.IsNumber(strings.Replace(value, ",", "", 1))
}

// isPainted reports whether a unit is a cell that the user added, and so has no properties of its own.
func (m *Map) isPainted(unit int) bool {
	if m.cells == nil {
		return false
	}
	saved := m.src.Saved
	for name, value := range m.src.Record(unit).Members() {
		if saved == nil || name != saved.ID && !slices.Contains(saved.Added, name) && !value.IsNull() {
			return false
		}
	}
	return true
}

// WithPopulation returns the map with a field as the weight of its units.
func (m *Map) WithPopulation(field string) (*Map, error) {
	population, blank, err := m.numbersOrBlanks(field)
	if err != nil {
		return nil, err
	}
	next := *m
	next.populationField, _ = resolveField(m.src, field) // as the file spells it
	next.population, next.blank = population, blank
	next.people = 0
	for unit := range graph.Vertices(m.graph) {
		next.people += population[unit]
	}
	return &next, nil
}

// Unweighed lists the units that are switched on and have no population value, such as painted cells.
// Each counts as 0.
func (m *Map) Unweighed() []int {
	if !m.HasPopulation() {
		return nil
	}
	units := slices.Clone(m.blank)
	for unit := len(m.population); unit < m.graph.Len(); unit++ {
		units = append(units, unit)
	}
	return slices.DeleteFunc(units, func(unit int) bool { return !m.graph.Has(unit) })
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
