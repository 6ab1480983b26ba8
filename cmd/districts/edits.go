package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"districts/maps"
	"districts/solvers/graph"
)

// edits holds the flags that change a map after it is read.
type edits struct {
	exclude, link, unlink   repeated
	together, apart, center repeated
}

func (e *edits) addEditFlags(flags *pflag.FlagSet) {
	flags.Var(&e.exclude, "exclude", "drop the units `ID,...`, by id or name")
	flags.Var(&e.link, "link", "add a border between `A,B`; repeatable")
	flags.Var(&e.unlink, "unlink", "remove the border between `A,B`; repeatable")
}

func (e *edits) addConstraintFlags(flags *pflag.FlagSet) {
	flags.Var(&e.together, "together", "keep `A,B` in one district; repeatable")
	flags.Var(&e.apart, "apart", "keep `A,B` in different districts; repeatable")
	flags.Var(&e.center, "center", "make unit `A` a center; repeatable")
}

func (e *edits) apply(m *maps.Map) (*maps.Map, error) {
	pair := func(units []int) graph.Edge { return graph.Edge{A: units[0], B: units[1]} }
	for _, flag := range []struct {
		name   string
		values []string
		lookup func(m *maps.Map, list string) ([]int, error)
		edit   func(units []int)
	}{
		{"exclude", e.exclude, (*maps.Map).LookupList, func(units []int) { m = m.Switch(false, units...) }},
		{"link", e.link, includedPair, func(units []int) { m = m.Link(true, pair(units)) }},
		{"unlink", e.unlink, includedPair, func(units []int) { m = m.Link(false, pair(units)) }},
		{"together", e.together, includedPair, func(units []int) { m = m.Tie(maps.Together, pair(units)) }},
		{"apart", e.apart, includedPair, func(units []int) { m = m.Tie(maps.Apart, pair(units)) }},
		{"center", e.center, includedUnits, func(units []int) {
			for _, unit := range units {
				m = m.Pin(true, unit)
			}
		}},
	} {
		for _, value := range flag.values {
			units, err := flag.lookup(m, value)
			if err != nil {
				return nil, fmt.Errorf("%s: --%s %s: %w", m.Name(), flag.name, value, err)
			}
			flag.edit(units)
		}
	}
	return m, nil
}

func includedUnits(m *maps.Map, list string) ([]int, error) {
	units, err := m.LookupList(list)
	if err != nil {
		return nil, err
	}
	return units, refuseExcluded(m, units...)
}

func includedPair(m *maps.Map, list string) ([]int, error) {
	a, b, err := m.LookupPair(list)
	if err != nil {
		return nil, err
	}
	return []int{a, b}, refuseExcluded(m, a, b)
}

func refuseExcluded(m *maps.Map, units ...int) error {
	for _, unit := range units {
		if !m.Graph().Has(unit) {
			return fmt.Errorf("%s is excluded", m.Label(unit))
		}
	}
	return nil
}
