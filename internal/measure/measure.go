// Package measure is the one table of what can be measured of a plan, like GerryChain's
// updaters. Figures, goals, limits and the editor's columns all read it.
//
// A measure says what to add up over a district's units, and what to make of those sums.
// So a unit that moves changes two tallies, and nothing else needs looking at.
package measure

import (
	"math"
	"slices"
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
	Regions []int32

	// Part is a district's own figure, or NaN if it has none. Those of a plan combine into its value.
	Part func(Tally) float64
	// Base, if not nil, is added to the value. It is given the tally of all placed units together.
	Base func(placed Tally) float64
	// Cost, if not nil, ranks partitions as Part does, but is never below 0, and least when best.
	Cost func(Tally) float64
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
		for i, sums := range m.Sums {
			if unit < len(sums) {
				t.Sums[i] += sums[unit]
			}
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
	t.Regions = len(slices.Compact(regions))
	return t
}

// RegionOf returns a unit's region, or a number below 0.
func (m *Measure) RegionOf(unit int) int32 {
	if unit >= len(m.Regions) {
		return -1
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
func (m *Measure) Value(districts [][]int) float64 {
	parts := make([]float64, len(districts))
	for i, units := range districts {
		parts[i] = m.Part(m.Tally(slices.Sorted(slices.Values(units))))
	}
	return m.Combine(parts) + m.BaseOf(slices.Concat(districts...))
}

// BaseOf returns what is added to the parts of districts that hold some units.
func (m *Measure) BaseOf(placed []int) float64 {
	if m.Base == nil {
		return 0
	}
	return m.Base(m.Tally(slices.Sorted(slices.Values(placed))))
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
