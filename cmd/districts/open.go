package main

import (
	"context"
	"path/filepath"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/maps"
)

// open reads a map, changes it as the flags say, and asks their question of it.
func (in *input) open(cmd *cobra.Command, c *console, name string) (*maps.Map, error) {
	m, err := in.load(cmd, c, name)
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
	return in.ask(cmd, m)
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
