package maps

import (
	"math"
	"slices"
	"strconv"

	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// A quantity is a field that it makes sense to add up, such as votes or people.
type quantity struct {
	field  string
	values []float64 // by unit; NaN where there is none
}

// sum returns nil if a unit's value is unknown. One below zero is a code for that, such as -999.
func (q quantity) sum(units []int) *float64 {
	total := 0.0
	for _, unit := range units {
		if !(q.values[unit] >= 0) {
			return nil
		}
		total += q.values[unit]
	}
	return &total
}

// Quantities sorts the fields of numbers into those that can be added up, such as
// votes or people, and the others, such as codes and shares. It judges by names and values.
func (m *Map) Quantities() (summed, others []string) {
	quantities, others := m.quantities()
	for _, q := range quantities {
		summed = append(summed, q.field)
	}
	return summed, others
}

func (m *Map) quantities() (quantities []quantity, others []string) {
	for _, q := range m.numberFields() {
		switch {
		case q.field == m.question.Population:
			quantities = append(quantities, quantity{q.field, m.weightOfEveryUnit()})
		case q.field == m.names.IDField || !text.SoundsLikeQuantity(q.field) || !q.looksLikeOne():
			others = append(others, q.field)
		default:
			quantities = append(quantities, q)
		}
	}
	return quantities, others
}

// numberFields returns the population, and the fields that hold numbers and nothing else but blanks.
func (m *Map) numberFields() (numeric []quantity) {
	values := map[string][]float64{}
	hasText := map[string]bool{}
	for unit := range graph.Vertices(m.graph) {
		for field, value := range m.src.Record(unit).Nested() {
			if value.IsNull() || value.IsText() && text.IsNoValue(value.Text()) || hasText[field] {
				continue
			}
			number, err := strconv.ParseFloat(string(value), 64)
			if err != nil {
				hasText[field] = true
				continue
			}
			if values[field] == nil {
				values[field] = slices.Repeat([]float64{math.NaN()}, m.graph.Len())
			}
			values[field][unit] = number
		}
	}
	for _, field := range m.Fields() {
		if values[field] != nil && !hasText[field] || field == m.question.Population {
			numeric = append(numeric, quantity{field, values[field]})
		}
	}
	return numeric
}

const (
	// mostNegative is the share of values below zero that can still be codes for no data.
	mostNegative = 0.1
	// leastToNumber is the fewest units among which 1, 2, 3 … is taken for a numbering, and not for chance.
	leastToNumber = 12
)

// looksLikeOne rules out differences, shares, and the numbers of rows or districts.
func (q quantity) looksLikeOne() bool {
	values := slices.DeleteFunc(slices.Clone(q.values), math.IsNaN)
	slices.Sort(values)
	negative, _ := slices.BinarySearch(values, 0)
	if float64(negative) > mostNegative*float64(len(values)) {
		return false
	}
	values = values[negative:]
	count := len(values)
	low, high := values[0], values[count-1]
	if slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) }) {
		return high > 1
	}
	distinct := len(slices.Compact(values))
	isGapless := distinct > 1 && high-low+1 == float64(distinct)
	isNumbering := isGapless && (low == 1 || distinct == count)
	return !isNumbering || count < leastToNumber || text.SpeaksOfCounts(q.field)
}
