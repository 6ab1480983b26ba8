// Package lookup finds the units that a user means by an id or a name.
package lookup

import (
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/naming"
	"districts/solvers/graph"
)

// A Map is what a finder asks of one.
type Map interface {
	Graph() *graph.Layered
	IDField() string
	Label(unit int) string
	Labels(units []int) string
	Find(id string) (unit int, ok bool)
}

// A Finder finds the units of one map.
type Finder struct {
	Map
	*Index
}

// Lookup is that of maps.Map.
func (f Finder) Lookup(word string) (int, error) {
	units := f.fitting(word)
	switch len(units) {
	case 0:
		return 0, f.missError(word)
	case 1:
		return units[0], nil
	}
	return 0, fmt.Errorf("%q could be any of %s; give its id", strings.TrimSpace(word), f.Labels(units))
}

// fitting returns the units that fit a word best, in order.
func (f Finder) fitting(word string) []int {
	if units := f.withID(word); units != nil {
		return units
	}
	word = strings.TrimSpace(word)
	key := nameKey(word)
	exact, loose := fieldMatches{}, fieldMatches{}
	var called []int // by this name, in any case: "macon" is Macon before it is Mâcon
	for unit := range f.index().candidates(key) {
		for field, value := range f.Texts(unit) {
			if nameKey(value) != key {
				continue
			}
			loose[field] = append(loose[field], unit)
			if value == word {
				exact[field] = append(exact[field], unit)
			}
			if field == f.Names.NameField && strings.EqualFold(value, word) {
				called = append(called, unit)
			}
		}
	}
	switch {
	case exact.singlesOut():
		return exact.best(f.Names.NameField)
	case len(called) == 1:
		return called
	case len(loose) > 0:
		return loose.best(f.Names.NameField)
	}
	return f.withID(key) // the ids of cells are in no index
}

// withID is fitting, for ids alone.
func (f Finder) withID(word string) []int {
	for _, id := range []string{word, strings.TrimSpace(word)} {
		if unit, ok := f.Find(id); ok {
			return []int{unit}
		}
	}
	return nil
}

// fieldMatches lists, for each field, the units whose value matches a word.
type fieldMatches map[string][]int

// singlesOut reports whether some field has just one match.
func (matches fieldMatches) singlesOut() bool {
	for _, units := range matches {
		if len(units) == 1 {
			return true
		}
	}
	return false
}

// best returns one unit if the matches single it out, and else its rivals too.
// The id and the name that are shown outrank other fields: a word that two
// units are called by never means a third, whose county seat it is.
func (matches fieldMatches) best(nameField string) []int {
	shown := union(matches[naming.OwnID], matches[nameField])
	if len(shown) == 1 {
		return shown
	}
	var unique, shared []int
	for _, units := range matches {
		if len(units) == 1 {
			unique = union(unique, units)
		} else {
			shared = union(shared, units)
		}
	}
	settlesShown := len(unique) == 1 && slices.Contains(shown, unique[0])
	switch {
	case len(shown) > 0 && !settlesShown:
		return union(shown, unique)
	case len(unique) > 0:
		return unique
	}
	return shared
}

func union(a, b []int) []int {
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}
