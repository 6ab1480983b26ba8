package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/maps"
)

// input holds the flags that say which map to read and what to ask of it.
type input struct {
	options           maps.Options
	adjacency         string
	population        string
	snap              string
	squares, hexagons int
	edits

	size, leaves, districts int

	limit duration
	seed  uint64
}

// addFlags adds the flags that every question about a map takes.
func (in *input) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&in.size, "size", 3, "`N` units in a district")
	flags.IntVarP(&in.leaves, "leaves", "s", 0, "the size as `N` leaves around a center, as in the paper")
	flags.IntVarP(&in.districts, "districts", "k", 0, "the size that makes `N` districts")
	in.addReadFlags(cmd)
	flags.IntVar(&in.squares, "grid", 0, "turn the polygons into about `N` square cells")
	flags.IntVar(&in.hexagons, "hex", 0, "turn the polygons into about `N` hexagonal cells")
	cmd.MarkFlagsMutuallyExclusive("grid", "hex")
	flags.StringVar(&in.population, "population", "", "the `FIELD` that weighs units")
	in.addEditFlags(flags)
	cmd.ValidArgsFunction = completeMap
}

// addSearchFlags adds those, and the flags of commands that look for plans.
func (in *input) addSearchFlags(cmd *cobra.Command) {
	in.addFlags(cmd)
	in.addConstraintFlags(cmd.Flags())
	in.addLimitFlags(cmd)
}

func (in *input) addReadFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&in.options.ID, "id", "", "the `FIELD` that names units, or @index for their position")
	flags.StringVar(&in.options.Layer, "layer", "", "the `NAME` of the layer of a TopoJSON or zip file")
	flags.StringVar(&in.adjacency, "adjacency", "rook", "`KIND` of border: rook, a shared line, or queen, any contact")
	flags.StringVar(&in.snap, "snap", "auto", "join outlines that run together within this `DISTANCE`, in the map's coordinates; 0 is exact")
	offer(cmd, "adjacency", "rook", "queen")
}

func (in *input) addLimitFlags(cmd *cobra.Command) {
	in.limit = duration{10 * time.Second}
	cmd.Flags().Var(&in.limit, "time", "give up after this `DURATION`")
	cmd.Flags().Uint64Var(&in.seed, "seed", 1, "the same `N` gives the same plans")
}

func (in *input) readOptions() (maps.Options, error) {
	options := in.options
	if options.Queen = in.adjacency == "queen"; !options.Queen && in.adjacency != "rook" {
		return options, fmt.Errorf("--adjacency is rook or queen, not %q", in.adjacency)
	}
	if in.snap != "auto" {
		distance, err := strconv.ParseFloat(in.snap, 64)
		if options.Snap = &distance; err != nil || !(distance >= 0 && distance < 1e99) {
			return options, fmt.Errorf("--snap is auto, or a distance of 0 or more, not %q", in.snap)
		}
	}
	return options, nil
}

// offer lets the shell complete a flag's values.
func offer(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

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
	loading := showProgress("reading " + filepath.Base(name))
	m, err := interruptible(cmd.Context(), func() (*maps.Map, error) { return maps.Load(name, options) })
	loading.end()
	if err != nil {
		return question{}, err
	}
	c.notes(m)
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

// interruptible gives up on work that cannot itself be stopped.
func interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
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
			return 0, fmt.Errorf("%s: %d units cannot make %d districts of one size; give --size, and the rest will be left over", m.Name(), units, in.districts)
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

// protect refuses to write over a file that is being read.
func protect(source string, outputs []string) error {
	read, err := os.Stat(source)
	for _, path := range outputs {
		if written, missing := os.Stat(path); err == nil && missing == nil && os.SameFile(read, written) {
			return fmt.Errorf("cannot write %s: it is the file being read; give -o another name", path)
		}
	}
	return nil
}

// checkOutputs finds what would stop the outputs being written, before any long work.
func checkOutputs(check func(...string) error, source string, outputs []string) error {
	if err := protect(source, outputs); err != nil {
		return err
	}
	return check(outputs...)
}
