package main

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"districts/maps"
	"districts/solvers/graph"
)

// edits holds the flags that change a map after it is read.
type edits struct {
	exclude, link, unlink   repeated
	together, apart, center repeated
	maxDeviation            share
}

func (e *edits) addEditFlags(flags *pflag.FlagSet) {
	flags.Var(&e.exclude, "exclude", "drop the units `ID,...`")
	flags.Var(&e.link, "link", "add a border between `A,B`; repeatable")
	flags.Var(&e.unlink, "unlink", "remove the border between `A,B`; repeatable")
}

func (e *edits) addConstraintFlags(flags *pflag.FlagSet) {
	flags.Var(&e.together, "together", "keep `A,B` in one district; repeatable")
	flags.Var(&e.apart, "apart", "keep `A,B` in different districts; repeatable")
	flags.Var(&e.center, "center", "make unit `A` a center; repeatable")
	flags.Var(&e.maxDeviation, "max-deviation", "allow only districts within this `SHARE` of the ideal population, such as 5%")
}

func (e *edits) apply(m *maps.Map) (*maps.Map, error) {
	pair := func(units []int) graph.Edge { return graph.Edge{A: units[0], B: units[1]} }
	for _, flag := range []struct {
		name   string
		values []string
		isPair bool
		edit   func(units []int)
	}{
		{"exclude", e.exclude, false, func(units []int) { m = m.Switch(false, units...) }},
		{"link", e.link, true, func(units []int) { m = m.Link(true, pair(units)) }},
		{"unlink", e.unlink, true, func(units []int) { m = m.Link(false, pair(units)) }},
		{"together", e.together, true, func(units []int) { m = m.Tie(maps.Together, pair(units)) }},
		{"apart", e.apart, true, func(units []int) { m = m.Tie(maps.Apart, pair(units)) }},
		{"center", e.center, false, func(units []int) {
			for _, unit := range units {
				m = m.Pin(true, unit)
			}
		}},
	} {
		for _, value := range flag.values {
			units, err := unitsNamed(m, value, flag.name == "exclude")
			if err == nil && flag.isPair && (len(units) != 2 || units[0] == units[1]) {
				err = fmt.Errorf("it takes two different units, as A,B")
			}
			if err != nil {
				return nil, fmt.Errorf("%s: --%s %s: %w", m.Name(), flag.name, value, err)
			}
			flag.edit(units)
		}
	}
	return m, nil
}

// unitsNamed reads a list of ids or names. One that holds a comma may stand
// bare, or in double quotes.
func unitsNamed(m *maps.Map, list string, evenExcluded bool) (units []int, err error) {
	reader := csv.NewReader(strings.NewReader(list))
	reader.LazyQuotes = true
	words, err := reader.Read()
	if err != nil {
		return nil, fmt.Errorf("it names no unit")
	}
	for len(words) > 0 {
		unit, err := m.Lookup(words[0])
		taken := 1
		for more := 2; err != nil && more <= min(len(words), 4); more++ {
			if longer, missing := m.Lookup(strings.Join(words[:more], ",")); missing == nil {
				unit, taken, err = longer, more, nil
			}
		}
		if err != nil {
			return nil, err
		} else if !m.Graph().Has(unit) && !evenExcluded {
			return nil, fmt.Errorf("%s is excluded", m.Label(unit))
		}
		units, words = append(units, unit), words[taken:]
	}
	return units, nil
}
