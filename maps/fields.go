package maps

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/match"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// Fields lists the names of the units' properties, in the order first seen. A nested one is a.b.c.
func (m *Map) Fields() []string { return m.src.Fields() }

// field finds a field as the user spells it.
func (m *Map) field(name string) (source.Field, error) {
	field, err := m.src.Field(name)
	if err != nil {
		return field, fmt.Errorf("%s: %w", m.name, err)
	}
	return field, nil
}

// A Property is a name and a value written in JSON.
type Property struct{ Name, JSON string }

// Text returns the value without JSON's quotes, and nothing for null.
func (p Property) Text() string { return jsonscan.Value(p.JSON).Text() }

// Properties yields a unit's properties, as the file has them.
func (m *Map) Properties(unit int) iter.Seq[Property] {
	return func(yield func(Property) bool) {
		for name, value := range m.src.Record(unit).Members() {
			if !yield(Property{name, string(value)}) {
				return
			}
		}
	}
}

// Column returns every unit's value of a field, as text; empty where it has none.
// Here and wherever a field is named, FIELD:N is its first N characters.
func (m *Map) Column(field string) ([]string, error) {
	found, err := m.field(field)
	if err != nil {
		return nil, err
	}
	return m.src.Column(found, m.graph.Len()), nil
}

// Where returns the map with only those units switched on that have one of the values in a field.
func (m *Map) Where(field string, values ...string) (*Map, error) {
	column, err := m.Column(field)
	if err != nil {
		return nil, err
	}
	known := slices.Compact(slices.Sorted(slices.Values(column)))
	wanted := map[string]bool{}
	for _, value := range values {
		fitting := match.Spellings(known, value)
		if fitting == nil {
			return nil, fmt.Errorf("%s: no unit has %s %q%s", m.name, field, value,
				cmp.Or(text.Suggest(value, known), "; its values are "+words.FirstFew(known)))
		}
		for _, spelling := range fitting {
			wanted[spelling] = true
		}
	}
	var others []int
	for unit, value := range column {
		if !wanted[value] {
			others = append(others, unit)
		}
	}
	return m.Switch(false, others...), nil
}
