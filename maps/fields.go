package maps

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// Fields lists the names of the units' properties, in the order first seen.
func (m *Map) Fields() []string { return fields(m.src) }

func fields(src *source.Source) []string {
	names := []string{}
	seen := map[string]bool{}
	for _, record := range src.Records {
		for name := range record.Members() {
			if !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}

// resolveField finds a field as spelt, or else in another case.
func resolveField(src *source.Source, name string) (string, error) {
	if src.Record(0).Get(name) != nil {
		return name, nil
	}
	all := fields(src)
	if slices.Contains(all, name) {
		return name, nil
	}
	if at := slices.IndexFunc(all, func(field string) bool { return strings.EqualFold(field, name) }); at >= 0 {
		return all[at], nil
	}
	const most = 30
	switch {
	case len(all) == 0:
		return "", fmt.Errorf("there is no field %q: the units have no fields", name)
	case len(all) > most:
		all = append(all[:most], "and more that `districts info` lists")
	}
	return "", fmt.Errorf("there is no field %q; the fields are %s", name, strings.Join(all, ", "))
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
func (m *Map) Column(field string) ([]string, error) {
	field, err := resolveField(m.src, field)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.name, err)
	}
	values := make([]string, m.graph.Len())
	for unit := range values {
		values[unit] = strings.TrimSpace(idText(m.src.Record(unit).Get(field)))
	}
	return values, nil
}
