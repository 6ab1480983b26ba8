package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// A Field is a property of the units, a value nested in one, or the start of either.
type Field struct {
	// Name is as the file spells it: a.b.c if it is nested, and GEOID:5 for five characters.
	Name   string
	path   string
	length int // 0 for the whole value
}

// Fields lists the names of the units' properties, nested ones too, in the order first seen.
func (s *Source) Fields() []string {
	names := []string{}
	seen := map[string]bool{}
	for _, record := range s.Records {
		for name := range record.Nested() {
			if !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}

// Field finds a field as spelt, or else in another case or spacing.
func (s *Source) Field(name string) (Field, error) {
	if s.Record(0).At(name) != nil {
		return Field{Name: name, path: name}, nil
	}
	all := s.Fields()
	if at := text.IndexName(all, name); at >= 0 {
		return Field{Name: all[at], path: all[at]}, nil
	}
	colon := strings.LastIndex(name, ":")
	if length, err := strconv.Atoi(name[colon+1:]); colon > 0 && err == nil && length > 0 {
		whole, err := s.Field(name[:colon])
		return Field{whole.Name + name[colon:], whole.path, length}, err
	}
	const shown = 30
	if len(all) == 0 {
		return Field{}, fmt.Errorf("there is no field %q: the units have no fields", name)
	}
	listed := words.First(shown, all)
	if len(all) > shown {
		listed += " that `districts info` lists"
	}
	return Field{}, fmt.Errorf("there is no field %q; the fields are %s%s", name, listed, text.Suggest(name, all))
}

// Of returns the field's value in a unit's properties.
func (f Field) Of(record jsonscan.Value) jsonscan.Value {
	value := record.At(f.path)
	if f.length == 0 || value.IsNull() {
		return value
	}
	letters := []rune(strings.TrimSpace(value.ID()))
	return jsonscan.Quote(string(letters[:min(f.length, len(letters))]))
}

// Column returns a field's value for so many units, as text; empty where a unit has none.
func (s *Source) Column(field Field, units int) []string {
	values := make([]string, units)
	for unit := range values {
		values[unit] = strings.TrimSpace(field.Of(s.Record(unit)).ID())
	}
	return values
}

// FieldsNamed finds a field or, if none has the whole name, several that are parted by commas.
func (s *Source) FieldsNamed(list string) (fields []Field, err error) {
	names := []string{list}
	if strings.Contains(list, ",") && !slices.Contains(s.Fields(), list) {
		names = strings.Split(list, ",")
	}
	for _, name := range names {
		field, err := s.Field(name)
		if err != nil {
			return nil, err
		}
		fields = append(fields, field)
	}
	return fields, nil
}
