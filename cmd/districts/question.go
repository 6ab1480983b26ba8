package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"districts/maps"
)

// questionFlags change the question that a map was saved with.
type questionFlags struct {
	size         int
	leaves       int
	districts    int
	population   string
	maxDeviation share
}

func (f *questionFlags) addSizeFlags(flags *pflag.FlagSet) {
	flags.IntVar(&f.size, "size", 3, "`N` units in a district")
	flags.IntVarP(&f.leaves, "leaves", "s", 0, "the size as `N` leaves around a center, as in the paper")
	flags.IntVarP(&f.districts, "districts", "k", 0, "the size that makes `N` districts")
}

func (f *questionFlags) addPopulationFlags(flags *pflag.FlagSet) {
	flags.StringVar(&f.population, "population", "", "the `FIELD` that weighs units")
	flags.Var(&f.maxDeviation, "max-deviation",
		"allow only districts within this `SHARE` of the ideal population, such as 5%")
}

// ask returns the map with the question that the flags make of its own.
func (f *questionFlags) ask(cmd *cobra.Command, m *maps.Map) (*maps.Map, error) {
	size, err := f.sizeFor(cmd, m)
	if err != nil {
		return nil, err
	}
	q := m.Question()
	q.Size = size
	q.Population = cmp.Or(f.population, q.Population)
	q.MaxDeviation = cmp.Or(f.maxDeviation.value, q.MaxDeviation)
	return m.Ask(q)
}

// sizeFor settles the three ways to give a size.
func (f *questionFlags) sizeFor(cmd *cobra.Command, m *maps.Map) (int, error) {
	var sizes []int
	if cmd.Flags().Changed("size") {
		sizes = append(sizes, f.size)
	}
	if cmd.Flags().Changed("leaves") {
		sizes = append(sizes, f.leaves+1)
	}
	if cmd.Flags().Changed("districts") {
		units := m.Graph().Live()
		if f.districts < 1 || units%f.districts != 0 {
			advice := cmp.Or(waterAdviceFor(m, f.districts), "; give --size, and the rest will be left over")
			return 0, fmt.Errorf("%s: %d units cannot make %d districts of one size%s",
				m.Name(), units, f.districts, advice)
		}
		sizes = append(sizes, units/f.districts)
	}
	if sizes == nil {
		return m.Question().Size, nil
	}
	for _, size := range sizes {
		if size != sizes[0] {
			return 0, errors.New("--size, -s and -k give different sizes; use one of them")
		}
	}
	return sizes[0], nil
}
