package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/maps"
)

// A question is a map and the size of its districts.
type question struct {
	*maps.Map
	size int
}

func (in *input) open(cmd *cobra.Command, c *console, name string) (question, error) {
	options, err := in.readOptions()
	if err != nil {
		return question{}, err
	}
	defer prepareHeap(name)()
	loaded := exitOnInterrupt(cmd.Context(), "reading "+filepath.Base(name))
	m, err := maps.Load(name, options)
	loaded()
	if err != nil {
		return question{}, err
	}
	c.notes(m)
	for _, join := range in.joins {
		if m, err = m.JoinOn(join.path, join.key); err != nil {
			return question{}, err
		}
		c.notes(m)
	}
	if cmd.Flags().Changed("grid") || cmd.Flags().Changed("hex") {
		if m, err = in.tessellate(cmd, m); err != nil {
			return question{}, err
		}
		c.notes(m)
	}
	if m, err = in.apply(m); err != nil {
		return question{}, err
	}
	if m, err = in.weigh(m); err != nil {
		return question{}, err
	}
	if limit := in.maxDeviation.value; limit != nil {
		if m, err = m.WithMaxDeviation(*limit); err != nil {
			return question{}, err
		}
	}
	size, err := in.sizeFor(cmd, m)
	return question{m, size}, err
}

func (in *input) weigh(m *maps.Map) (*maps.Map, error) {
	if in.population == "" {
		return m, nil
	}
	return m.WithPopulation(in.population)
}

// tessellate takes --exclude to mean the source's units if it names those, and else cells.
func (in *input) tessellate(cmd *cobra.Command, m *maps.Map) (*maps.Map, error) {
	if kept, err := (&edits{exclude: in.exclude}).apply(m); err == nil {
		m, in.exclude = kept, nil
	}
	m, err := in.weigh(m)
	if err != nil {
		return nil, err
	} else if cmd.Flags().Changed("hex") {
		return m.Tessellate(grid.Hex, in.hexagons)
	}
	return m.Tessellate(grid.Square, in.squares)
}

// sizeFor settles the three ways to give a size.
func (in *input) sizeFor(cmd *cobra.Command, m *maps.Map) (int, error) {
	given, units, size := cmd.Flags().Changed, m.Graph().Live(), in.size
	if meant, ok := m.Size(); ok && !given("size") {
		size = meant
	}
	sizes := map[int]bool{}
	if given("size") {
		sizes[size] = true
	}
	if given("leaves") {
		size = in.leaves + 1
		sizes[size] = true
	}
	if given("districts") {
		if in.districts < 1 || units%in.districts != 0 {
			advice := cmp.Or(waterAdviceFor(m, in.districts), "; give --size, and the rest will be left over")
			return 0, fmt.Errorf("%s: %d units cannot make %d districts of one size%s",
				m.Name(), units, in.districts, advice)
		}
		size = units / in.districts
		sizes[size] = true
	}
	switch {
	case len(sizes) > 1:
		return 0, fmt.Errorf("--size, -s and -k give different sizes; use one of them")
	case size < 1:
		return 0, fmt.Errorf("size %d is too small: a district has at least one unit, so give --size 1 or more", size)
	}
	return size, nil
}

// limited returns a context that ends at the time limit.
func (in *input) limited(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	return context.WithTimeout(cmd.Context(), in.limit.Duration)
}
