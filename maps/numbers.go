package maps

import (
	"math"
	"strconv"

	"districts/maps/internal/text"
)

// parseNumbers reads a field's values, as [Map.Column] gave them. Only those
// that the file has as text can have a decimal comma or thousands marks.
func (m *Map) parseNumbers(field string, values []string) ([]float64, *text.ValueError) {
	field, _ = resolveField(m.src, field) // Column has found it
	numbers := make([]float64, len(values))
	var textUnits []int
	var texts []string
	for unit, value := range values {
		number, err := strconv.ParseFloat(value, 64)
		if err == nil && !math.IsInf(number, 0) && !m.src.Record(unit).Get(field).IsText() {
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
