package maps

import (
	"slices"

	"districts/solvers/graph"
)

// weights are the values of the question's population field.
type weights struct {
	of    []float64 // by unit; cells painted since have no entry
	blank []int     // the units whose weight is 0 for want of a value
	total float64   // of the units that are switched on
}

// weigh reads the question's population field into a map that is not yet shared.
func (m *Map) weigh() error {
	m.weights = weights{}
	field := m.question.Population
	if field == "" {
		return nil
	}
	var err error
	m.weights.of, m.weights.blank, err = m.numbersOrBlanks(field)
	if err != nil {
		return err
	}
	found, _ := m.field(field) // its numbers were read
	m.question.Population = found.Name
	for unit := range graph.Vertices(m.graph) {
		m.weights.total += m.weights.of[unit]
	}
	return nil
}

// HasPopulation reports whether units have weights.
func (m *Map) HasPopulation() bool { return m.weights.of != nil }

// Population returns the weight of some units together.
func (m *Map) Population(units ...int) (total float64) {
	for _, unit := range units {
		if 0 <= unit && unit < len(m.weights.of) {
			total += m.weights.of[unit]
		}
	}
	return total
}

// weightOfEveryUnit gives painted cells a weight of 0.
func (m *Map) weightOfEveryUnit() []float64 {
	if painted := m.graph.Len() - len(m.weights.of); painted > 0 {
		return slices.Concat(m.weights.of, make([]float64, painted))
	}
	return m.weights.of
}

// Unweighed lists the units that are switched on and have no population value, such as painted cells.
// Each counts as 0.
func (m *Map) Unweighed() []int {
	if !m.HasPopulation() {
		return nil
	}
	units := slices.Clone(m.weights.blank)
	for unit := len(m.weights.of); unit < m.graph.Len(); unit++ {
		units = append(units, unit)
	}
	return slices.DeleteFunc(units, func(unit int) bool { return !m.graph.Has(unit) })
}

// idealPopulation returns an equal share for each of the question's districts
// or, if it does not say how many there are, the weight of so many average units.
func (m *Map) idealPopulation(size int) float64 {
	if m.question.Districts > 0 {
		return m.weights.total / float64(m.question.Districts)
	}
	return m.weights.total * float64(size) / float64(max(1, m.graph.Live()))
}

// Deviation returns how far a district is from the ideal population, as a signed share of it.
// It is 0 if the question has no ideal.
func (m *Map) Deviation(units []int, size int) float64 {
	if ideal := m.idealPopulation(size); ideal > 0 && m.question.HasIdeal() {
		return (m.Population(units...) - ideal) / ideal
	}
	return 0
}

// recount keeps the total weight in step with units about to be switched.
func (m *Map) recount(on bool, units []int) {
	if !m.HasPopulation() {
		return
	}
	for _, unit := range slices.Compact(slices.Sorted(slices.Values(units))) {
		switch {
		case on == m.graph.Has(unit):
		case on:
			m.weights.total += m.Population(unit)
		default:
			m.weights.total -= m.Population(unit)
		}
	}
}
