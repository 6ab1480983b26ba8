package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"districts/internal/advice"
	"districts/maps"
	"districts/solvers/graph"
)

// questionFlags change the question that a map was saved with.
type questionFlags struct {
	size      sizeRange
	leaves    int
	districts int
	shape     string

	population    string
	minPopulation amount
	maxPopulation amount
	maxDeviation  share

	groups, regions repeated
}

func (f *questionFlags) addFormFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.size = sizeRange{3, 3}
	flags.Var(&f.size, "size", "`N` units in a district, or a range such as 3-4")
	flags.IntVarP(&f.leaves, "leaves", "s", 0, "the size as `N` leaves around a center, as in the paper")
	flags.IntVarP(&f.districts, "districts", "k", 0, "exactly `N` districts")
	flags.StringVar(&f.shape, "shape", "star",
		"`KIND` of district: star, where one unit borders all the others, or connected, any contiguous set")
	offer(cmd, "shape", "star", "connected")
}

func (f *questionFlags) addPopulationFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.population, "population", "", "the `FIELD` that weighs units")
	flags.Var(&f.minPopulation, "min-population", "allow only districts of at least this `POPULATION`")
	flags.Var(&f.maxPopulation, "max-population", "allow only districts of at most this `POPULATION`")
	flags.Var(&f.maxDeviation, "max-deviation",
		"allow only districts within this `SHARE` of the ideal population, such as 5%")
}

func (f *questionFlags) addMeasureFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&f.groups, "group", "a share of each district, as `NAME=A+B/TOTAL`, such as Black=BVAP/VAP; repeatable")
	cmd.Flags().Var(&f.regions, "regions",
		"a `FIELD` of counties or towns, whose splits are counted; pictures show the first one's lines; repeatable")
}

// ask returns the map with the question that the flags make of its own.
func (f *questionFlags) ask(cmd *cobra.Command, m *maps.Map) (*maps.Map, error) {
	return f.askOf(cmd, m, 0)
}

// askOf is ask for a plan of so many districts, which is then their number if nothing else fixes it.
func (f *questionFlags) askOf(cmd *cobra.Command, m *maps.Map, districts int) (*maps.Map, error) {
	q := m.Question()
	if err := f.setShape(cmd, m, &q); err != nil {
		return nil, err
	}
	if err := f.setSizes(cmd, &q); err != nil {
		return nil, err
	}
	if err := f.setNumber(cmd, m, &q); err != nil {
		return nil, err
	}
	if !q.HasIdeal() {
		q.Districts = districts
	}
	q.Population = cmp.Or(f.population, q.Population)
	q.MinPopulation = cmp.Or(f.minPopulation.value, q.MinPopulation)
	q.MaxPopulation = cmp.Or(f.maxPopulation.value, q.MaxPopulation)
	q.MaxDeviation = cmp.Or(f.maxDeviation.value, q.MaxDeviation)
	if f.regions != nil {
		q.Regions = slices.Compact(slices.Clone(f.regions))
	}
	for _, text := range f.groups {
		share, err := maps.ParseShare(text)
		if err != nil {
			return nil, fmt.Errorf("--group %s: %w", text, err)
		}
		saved := slices.IndexFunc(m.Question().Shares, func(other maps.Share) bool { return other.Name == share.Name })
		if q.Shares = slices.Clone(q.Shares); saved >= 0 {
			q.Shares[saved] = share
		} else {
			q.Shares = append(q.Shares, share)
		}
	}
	return m.Ask(q)
}

// setShape lets connected districts have any size, unless the map was saved with one and no -k is given.
func (f *questionFlags) setShape(cmd *cobra.Command, m *maps.Map, q *maps.Question) error {
	if !cmd.Flags().Changed("shape") {
		return nil
	}
	if f.shape != "star" && f.shape != "connected" {
		return fmt.Errorf("--shape is star or connected, not %q", f.shape)
	}
	_, hasSize := m.Size()
	becomesConnected := f.shape == "connected" && !q.Connected
	if becomesConnected && (!hasSize || cmd.Flags().Changed("districts") && q.IsPlain()) {
		q.Size = 1
		q.MaxSize = maps.AnySize
	}
	q.Connected = f.shape == "connected"
	return nil
}

var errTwoSizes = errors.New("--size, -s and -k give different sizes; use one of them")

// setSizes also drops a saved number of districts, which was for the saved sizes.
func (f *questionFlags) setSizes(cmd *cobra.Command, q *maps.Question) error {
	if !isSizeGiven(cmd) {
		return nil
	}
	sizes := f.size
	if cmd.Flags().Changed("leaves") {
		sizes = sizeRange{f.leaves + 1, f.leaves + 1}
	}
	if cmd.Flags().Changed("size") && sizes != f.size {
		return errTwoSizes
	}
	q.Size = sizes.least
	q.MaxSize = 0
	if sizes.most != sizes.least {
		q.MaxSize = sizes.most
	}
	q.Districts = 0
	return nil
}

func isSizeGiven(cmd *cobra.Command) bool {
	return cmd.Flags().Changed("size") || cmd.Flags().Changed("leaves")
}

// setNumber takes -k as the number of districts or, for stars of one size, as the size that makes so many.
func (f *questionFlags) setNumber(cmd *cobra.Command, m *maps.Map, q *maps.Question) error {
	if !cmd.Flags().Changed("districts") {
		return nil
	}
	if f.districts < 1 {
		return fmt.Errorf("a plan cannot have %d districts; give -k 1 or more", f.districts)
	}
	if q.Connected || q.Most() > q.Size {
		q.Districts = f.districts
		return nil
	}
	units := m.Graph().Live()
	if units%f.districts != 0 {
		return unevenNumber(m, f.districts)
	}
	if isSizeGiven(cmd) && q.Size != units/f.districts {
		return errTwoSizes
	}
	q.Size = units / f.districts
	q.MaxSize = 0
	q.Districts = 0
	return nil
}

// isBeyondStars reports whether so many districts would be so large that stars were surely not meant.
func isBeyondStars(m *maps.Map, districts int) bool {
	const largestUsualStar = 9 // a cell with its corners
	size, centers := m.Graph().Live()/max(1, districts), 0
	for unit := range graph.Vertices(m.Graph()) {
		if len(m.Graph().Neighbours(unit))+1 >= size {
			centers++
		}
	}
	return size > largestUsualStar && centers < districts
}

// unevenNumber refuses a number of districts that does not divide the units, and says what would not be refused.
func unevenNumber(m *maps.Map, districts int) error {
	units := m.Graph().Live()
	least := units / districts
	wayOut := advice.OnWater(m, least, districts)
	if isBeyondStars(m, districts) {
		return fmt.Errorf("%s: add --shape connected: %d units cannot make %d districts of one size, "+
			"and districts so large cannot be stars, which are the default", m.Name(), units, districts)
	}
	if wayOut == "" && least > 0 {
		wayOut = fmt.Sprintf("; add --size %d-%d to let sizes differ, or --shape connected for districts of any size",
			least, least+1)
	}
	return fmt.Errorf("%s: %d units cannot make %d districts of one size%s", m.Name(), units, districts, wayOut)
}

// withNumber returns the map with -k as a rule of its own, as it would be beside a range of sizes.
func (f *questionFlags) withNumber(cmd *cobra.Command, m *maps.Map) *maps.Map {
	q := m.Question()
	if cmd.Flags().Changed("districts") {
		q.Districts = f.districts
	}
	numbered, err := m.Ask(q)
	if err != nil {
		return m
	}
	return numbered
}

// sizeAlone returns the size that the flags give, for a map that is not yet known.
func (f *questionFlags) sizeAlone(cmd *cobra.Command) (int, error) {
	q := maps.Question{Size: f.size.least}
	if err := f.setSizes(cmd, &q); err != nil {
		return 0, err
	}
	if q.Size < 1 {
		return 0, fmt.Errorf("a district cannot have %d units; give --size 1 or more", q.Size)
	}
	return q.Size, nil
}
