package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/internal/lock"
	"districts/maps"
	"districts/maps/draw"
)

// open reads a map, changes it as the flags say, and asks their question of it.
func (in *input) open(cmd *cobra.Command, c *console, name string) (*maps.Map, error) {
	m, err := in.prepare(cmd, c, name)
	if err != nil {
		return nil, err
	}
	return in.ask(cmd, m)
}

// prepare is open without the question, which a plan may have a say in.
func (in *input) prepare(cmd *cobra.Command, c *console, name string) (*maps.Map, error) {
	m, err := in.load(cmd, c, name)
	if err != nil {
		return nil, err
	}
	if work, _ := m.SavedWork(); in.ignoresLocks {
		m, _ = lock.Split(m, work.Plan)
	}
	m, err = in.narrow(m)
	if err != nil {
		return nil, err
	}
	if cmd.Flags().Changed("grid") || cmd.Flags().Changed("hex") {
		m, err = in.tessellate(cmd, m)
		if err != nil {
			return nil, err
		}
		c.notes(m)
	}
	m, err = in.apply(m)
	if err != nil {
		return nil, err
	}
	if in.blocks != "" {
		read := exitOnInterrupt(cmd.Context(), "reading "+filepath.Base(in.blocks))
		m, err = m.WithBlocks(in.blocks)
		read()
		if err != nil {
			return nil, err
		}
		c.notes(m)
	}
	return m, nil
}

// load reads a map and the tables that are joined to it.
func (in *input) load(cmd *cobra.Command, c *console, name string) (*maps.Map, error) {
	options, err := in.readOptions()
	if err != nil {
		return nil, err
	}
	loaded := exitOnInterrupt(cmd.Context(), "reading "+filepath.Base(name))
	m, err := maps.Load(name, options)
	loaded()
	if err != nil {
		return nil, err
	}
	c.notes(m)
	for _, join := range in.joins {
		joined := exitOnInterrupt(cmd.Context(), "joining "+filepath.Base(join.path))
		m, err = m.JoinOn(join.path, join.key)
		joined()
		if err != nil {
			return nil, err
		}
		c.notes(m)
	}
	return m, nil
}

// narrow keeps the units of --where.
func (in *input) narrow(m *maps.Map) (*maps.Map, error) {
	for _, condition := range in.where {
		field, list, found := strings.Cut(condition, "=")
		reader := csv.NewReader(strings.NewReader(list))
		reader.TrimLeadingSpace = true
		values, err := reader.Read()
		if !found || err != nil {
			return nil, fmt.Errorf("--where %s: give a field and its values, as in COUNTY=Polk,Story", condition)
		}
		narrowed, err := m.Where(field, list) // a value may hold a comma
		if err != nil {
			narrowed, err = m.Where(field, values...)
		}
		if err != nil {
			return nil, err
		}
		if narrowed.Graph().Live() == 0 {
			return nil, fmt.Errorf("%s: no unit is left by --where %s; for any of several values, part them by commas",
				m.Name(), strings.Join(in.where, " and "))
		}
		m = narrowed
	}
	return m, nil
}

// noteLocks says when saved work has locks, which leave fewer plans.
func noteLocks(c *console, m *maps.Map) {
	work, _ := m.SavedWork()
	if _, locks := lock.Split(m, work.Plan); len(locks) > 0 {
		c.note(fmt.Sprintf("%s: these are only the plans that keep its %s; `districts audit` takes in all plans",
			m.Name(), draw.Count(len(locks), "locked district")))
	}
}

// tessellate takes --exclude to mean the source's units if it names those, and else cells.
func (in *input) tessellate(cmd *cobra.Command, m *maps.Map) (*maps.Map, error) {
	kept, err := (&edits{exclude: in.exclude}).apply(m)
	if err == nil {
		m = kept
		in.exclude = nil
	}
	if in.population != "" {
		m, err = m.WithPopulation(in.population)
		if err != nil {
			return nil, err
		}
	}
	if cmd.Flags().Changed("hex") {
		return m.Tessellate(grid.Hex, in.hexagons)
	}
	return m.Tessellate(grid.Square, in.squares)
}

// limited returns a context that ends at the time limit.
func (in *input) limited(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	return context.WithTimeout(cmd.Context(), in.limit.Duration)
}
