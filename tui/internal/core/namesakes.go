package core

import (
	"strings"
	"unicode"

	"districts/maps"
)

// NameOf returns a unit's name and, only if another unit has it too, what tells them apart: "Union (Ohio)".
func (d Document) NameOf(unit int) string {
	name := d.UnitName(unit)
	if mark, clashes := d.namesakes[unit]; clashes {
		return name + " (" + mark + ")"
	}
	return name
}

// markNamesakes returns a mark for each unit that shares its name.
func markNamesakes(m *maps.Map) map[int]string {
	if len(m.Fields()) == 0 { // the units go by their ids
		return nil
	}
	first := map[string]int{}
	sharing := map[string][]int{}
	for unit := range m.Graph().Len() {
		name := m.UnitName(unit)
		earlier, clashes := first[name]
		switch {
		case !clashes:
			first[name] = unit
		case sharing[name] == nil:
			sharing[name] = []int{earlier, unit}
		default:
			sharing[name] = append(sharing[name], unit)
		}
	}
	marks := map[int]string{}
	for _, units := range sharing {
		for i, mark := range tellApart(m, units) {
			marks[units[i]] = mark
		}
	}
	return marks
}

// tellApart returns the values of the first field that has other words for each unit, or else their ids.
func tellApart(m *maps.Map, units []int) []string {
	for property := range m.Properties(units[0]) {
		if !isWords(property) || property.Name == m.IDField() {
			continue
		}
		if marks, ok := distinctWords(m, units, property.Name); ok {
			return marks
		}
	}
	return m.IDs(units)
}

func distinctWords(m *maps.Map, units []int, field string) (words []string, ok bool) {
	seen := map[string]bool{}
	for i, unit := range units {
		for property := range m.Properties(unit) {
			if property.Name == field && isWords(property) && !seen[property.Text()] {
				seen[property.Text()] = true
				words = append(words, property.Text())
			}
		}
		if len(words) != i+1 {
			return nil, false
		}
	}
	return words, true
}

// longestMark, in bytes, lets in a state or a county, and keeps out a remark.
const longestMark = 24

// isWords tells a name from a code, a figure or a colour.
func isWords(property maps.Property) bool {
	text := property.Text()
	isCode := strings.ContainsFunc(text, unicode.IsDigit) || strings.HasPrefix(text, "#")
	return strings.HasPrefix(property.JSON, `"`) && text != "" && len(text) <= longestMark && !isCode
}
