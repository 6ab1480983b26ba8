package maps

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/text"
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
	refuse := func(unit int, cause error) error {
		return setting.Say("%s: field %s of %s: %s; mend the value, or drop the unit with %s",
			m.name, field, m.Label(unit), cause, m.excluding(unit))
	}
	// The editor can switch on or paint a unit with no value, and what it saved must open.
	saved := m.src.Saved
	resumed := saved != nil && saved.Work != nil && strings.EqualFold(saved.Work.Population, field)
	excused := func(unit int) bool { return resumed || !m.graph.Has(unit) || m.isPainted(unit) }
	for unit, value := range values {
		if value == "" && !excused(unit) {
			return nil, nil, refuse(unit, errors.New("it has no value"))
		}
		if excused(unit) && !text.IsNumber(value) {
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
			return nil, nil, refuse(unit, fmt.Errorf("%s is below zero", values[unit]))
		}
		numbers[unit] = 0 // a code for no data, such as -999
		blank = append(blank, unit)
	}
	slices.Sort(blank)
	return numbers, blank, nil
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

// parseNumbers reads a field's values, as [Map.Column] gave them. Only those
// that the file has as text can have a decimal comma or thousands marks.
func (m *Map) parseNumbers(field string, values []string) ([]float64, *text.ValueError) {
	found, _ := m.field(field) // Column has found it
	numbers := make([]float64, len(values))
	var textUnits []int
	var texts []string
	for unit, value := range values {
		number, err := strconv.ParseFloat(value, 64)
		if err == nil && !math.IsInf(number, 0) && !found.Of(m.src.Record(unit)).IsText() {
			numbers[unit] = number
			continue
		}
		textUnits = append(textUnits, unit)
		texts = append(texts, value)
	}
	parsed, fault := text.Numbers(texts, m.decimal)
	if fault != nil {
		fault.Index = textUnits[fault.Index]
		return nil, fault
	}
	for i, unit := range textUnits {
		numbers[unit] = parsed[i]
	}
	return numbers, nil
}
