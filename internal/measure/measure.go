// Package measure is the one table of what can be measured of a plan, like GerryChain's
// updaters. Figures, goals, limits and the editor's columns all read it.
//
// A measure says what to add up over a district's units, and what to make of those sums.
// So a unit that moves changes two tallies, and nothing else needs looking at.
package measure

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/solvers/graph"
)

// A Measure is a row of the table, for one map.
type Measure struct {
	// Name is as the user gives it, such as splits:COUNTY.
	Name string
	Row

	// Sums are figures of each unit. One that is past a list's end has 0.
	Sums [MostSums][]float64
	// Borders returns a unit's neighbours, with the borders' lengths, or nil if each counts as 1. It may be nil.
	Borders func(unit int) (neighbours []int, lengths []float64)
	// Regions has each unit's, from 0, or is below 0 for none. It may be nil.
	Regions     []int32
	RegionNames []string
	// Target is the ideal population, or the share that a majority is over.
	Target float64
	// Suffix follows the noun: " of COUNTY".
	Suffix string

	// Part is a district's own figure, or NaN if it has none. Those of a plan combine into its value.
	Part func(Tally) float64
	// Base, if not nil, is added to the value. It is given the tally of all placed units together.
	Base func(placed Tally) float64
	// Cost, if not nil, ranks partitions as Part does, but is never below 0, and least when best.
	Cost func(Tally) float64
	// Own, if not nil, says more of a district alone than Part does, as a group's share does.
	Own func(Tally) float64

	graph graph.View
}

// MostSums is the most figures of a unit that a measure adds up.
const MostSums = 2

// A Tally is what a measure has added up over some units.
type Tally struct {
	Units int
	Sums  [MostSums]float64
	// Inside is the length of the borders between the units, and Regions how many they lie in.
	Inside  float64
	Regions int
	// Core is the most of the first sum that lies in one region. Only [Measure.Tally] gives it, for a matched measure.
	Core float64
}

// A Combination says how districts' parts make a plan's value.
type Combination int

// The combinations.
const (
	Sum Combination = iota
	Mean
	Worst // the largest
)

// Tally adds up some units, given in rising order.
func (m *Measure) Tally(units []int) Tally {
	t := Tally{Units: len(units)}
	var regions []int32
	for _, unit := range units {
		for i := range t.Sums {
			t.Sums[i] += m.SumOf(i, unit)
		}
		if region := m.RegionOf(unit); region >= 0 && (regions == nil || regions[len(regions)-1] != region) {
			regions = append(regions, region)
		}
		if m.Borders != nil {
			t.Inside += m.lengthTo(unit, func(other int) bool {
				_, inside := slices.BinarySearch(units, other)
				return inside && other < unit
			})
		}
	}
	slices.Sort(regions)
	regions = slices.Compact(regions)
	t.Regions = len(regions)
	if m.IsMatched {
		overlaps := make([]float64, len(regions))
		for _, unit := range units {
			if at, ok := slices.BinarySearch(regions, m.RegionOf(unit)); ok {
				overlaps[at] += m.SumOf(0, unit)
				t.Core = max(t.Core, overlaps[at])
			}
		}
	}
	return t
}

// SumOf returns one of a unit's figures.
func (m *Measure) SumOf(nth, unit int) float64 {
	if unit >= len(m.Sums[nth]) {
		return 0
	}
	return m.Sums[nth][unit]
}

// RegionOf returns a unit's region, or a number below 0.
func (m *Measure) RegionOf(unit int) int32 {
	if unit >= len(m.Regions) {
		return None
	}
	return m.Regions[unit]
}

// lengthTo adds up a unit's borders with those that pass a test.
func (m *Measure) lengthTo(unit int, passes func(other int) bool) (length float64) {
	neighbours, lengths := m.Borders(unit)
	for i, other := range neighbours {
		switch {
		case !passes(other):
		case lengths == nil:
			length++
		default:
			length += lengths[i]
		}
	}
	return length
}

// Price is a district's cost as a goal. Its members are in rising order.
func (m *Measure) Price(members []int) float64 {
	if m.Cost != nil {
		return m.Cost(m.Tally(members))
	}
	return m.Part(m.Tally(members))
}

// Value measures any disjoint districts. It is NaN if none of them has a figure.
func (m *Measure) Value(districts [][]int) float64 { return m.NewLedger(districts).Value() }

// BaseOf returns what is added to the parts of districts that hold some units.
func (m *Measure) BaseOf(placed []int) float64 {
	if m.Base == nil {
		return 0
	}
	return m.Base(m.NewLedger([][]int{placed}).TallyOf(0))
}

// Combine leaves out the districts that have no figure.
func (r Row) Combine(parts []float64) (value float64) {
	known := 0
	for _, part := range parts {
		switch {
		case math.IsNaN(part):
			continue
		case r.Combination == Worst:
			value = max(value, part)
		default:
			value += part
		}
		known++
	}
	if r.Combination == Mean {
		return value / float64(known)
	}
	return value
}

// Format writes a value.
func (m *Measure) Format(value float64) string {
	switch {
	case m.IsShare:
		return words.Percent(value)
	case m.Combination == Mean:
		return fmt.Sprintf("%.3f", value)
	case value > 1000 || m.IsMatched:
		return words.Number(math.Round(value))
	}
	return fmt.Sprintf("%.6g", value)
}

// Amount is Format, with the noun of a count.
func (m *Measure) Amount(value float64) string {
	switch {
	case m.Noun == "":
		return m.Format(value)
	case value == 1:
		return "1 " + m.Noun + m.Suffix
	}
	return fmt.Sprintf("%.0f %ss%s", value, m.Noun, m.Suffix)
}

// Parse reads a value. A change may be given as a percentage.
func (m *Measure) Parse(text string) (float64, error) {
	switch {
	case m.IsShare:
		return setting.ParseShare(text)
	case m.IsMatched && strings.HasSuffix(text, "%"):
		share, err := setting.ParseShare(text)
		return share * m.Total(), err
	case m.Noun == "":
		return setting.ParseAmount(text)
	}
	number, err := strconv.Atoi(text)
	if err != nil || number < 0 {
		return 0, errors.New("the limit is a whole number of 0 or more")
	}
	return float64(number), nil
}

// Total adds up the first sum over the map.
func (m *Measure) Total() (total float64) {
	for unit := range graph.Vertices(m.graph) {
		total += m.SumOf(0, unit)
	}
	return total
}
