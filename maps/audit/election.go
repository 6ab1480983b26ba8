// Package audit places a plan among all the plans of a map, by the seats that
// an election would give in each. Every tally is exact.
//
// An [Election] reads the votes, and gives a plan's own [Figures]. An [Ensemble] is the
// plans that meet some standards, and [Ensemble.Audit] goes through them all.
package audit

import (
	"cmp"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// An Election is the votes of two or more sides in each unit of a map.
type Election struct {
	sides []string
	votes [][]float64 // by side, then unit
	seats int         // of each district
	// seatsOf gives a district's own number, or 0.
	seatsOf func(district []int) int
	blank   []int // the units that lack a value for some side
}

// mostSeats bounds the seats of a district, since a tally keeps a number for each total.
const mostSeats = 1000

// NewElection reads a field of votes for each side. Each district has so many
// seats, shared by D'Hondt's method; with one, it goes to the side with the most votes.
// On a map that is [maps.Map.WithSeats], each district has its own number instead.
func NewElection(m *maps.Map, seats int, sides ...string) (*Election, error) {
	if len(sides) < 2 {
		return nil, setting.Say("an election needs the fields of two or more sides, as in %s", setting.Votes.To("A,B"))
	}
	if seats < 1 || seats > mostSeats {
		return nil, setting.Say("a district has from 1 to %d %s", mostSeats, setting.Seats)
	}
	e := &Election{sides: slices.Clone(sides), seats: seats, seatsOf: m.Seats}
	for unit := range graph.Vertices(m.Graph()) {
		e.seats = max(e.seats, m.Seats([]int{unit}))
	}
	for _, side := range sides {
		votes, err := m.Numbers(side)
		if err != nil {
			return nil, err
		}
		e.votes = append(e.votes, votes)
		e.blank = append(e.blank, blanks(m, side, votes)...)
	}
	slices.Sort(e.blank)
	e.blank = slices.Compact(e.blank)
	return e, nil
}

// blanks lists the units whose 0 votes are not what their field says, which only one switched off or painted may be.
func blanks(m *maps.Map, side string, votes []float64) (units []int) {
	if !slices.Contains(votes, 0) {
		return nil
	}
	values, _ := m.Column(side) // the votes came from it
	for unit, value := range values {
		saysZero := strings.Contains(value, "0") && strings.Trim(value, "0.,+-eE") == ""
		if votes[unit] == 0 && !saysZero {
			units = append(units, unit)
		}
	}
	return units
}

// Unknown lists the units of an edited map that are switched on and lack a side's votes, which then count as 0.
func (e *Election) Unknown(m *maps.Map) []int {
	units := slices.Clone(e.blank)
	for unit := len(e.votes[0]); unit < m.Graph().Len(); unit++ {
		units = append(units, unit)
	}
	return slices.DeleteFunc(units, func(unit int) bool { return !m.Graph().Has(unit) })
}

// For returns the same election with one of its sides, given by its place in [Election.Sides], as the first.
func (e *Election) For(side int) *Election {
	turned := *e
	turned.sides = slices.Concat(e.sides[side:], e.sides[:side])
	turned.votes = slices.Concat(e.votes[side:], e.votes[:side])
	return &turned
}

// Sides returns the fields that hold the votes.
func (e *Election) Sides() []string { return slices.Clone(e.sides) }

// SeatsEach returns the seats of a district, or the most if they differ.
func (e *Election) SeatsEach() int { return e.seats }

// IsHeadToHead reports whether two sides contest one seat in each district.
func (e *Election) IsHeadToHead() bool { return len(e.sides) == 2 && e.seats == 1 }

// Votes returns each side's votes in some units. A cell painted since the votes were read has none.
func (e *Election) Votes(units []int) []float64 {
	totals := make([]float64, len(e.sides))
	for side, votes := range e.votes {
		for _, unit := range units {
			if unit >= 0 && unit < len(votes) {
				totals[side] += votes[unit]
			}
		}
	}
	return totals
}

// Share returns the first side's part of all the votes in some units, or false if there are none.
func (e *Election) Share(units []int) (share float64, ok bool) {
	votes := e.Votes(units)
	if total(votes) == 0 {
		return 0, false
	}
	return votes[0] / total(votes), true
}

// Scale returns colours for the first side's share. They are the same for any plan of a map, so that plans compare.
func (e *Election) Scale(m *maps.Map) draw.Scale {
	if len(e.sides) == 2 {
		return draw.VoteScale(e.sides[0])
	}
	low, high := 1.0, 0.0
	for unit := range graph.Vertices(m.Graph()) {
		if share, ok := e.Share([]int{unit}); ok {
			low, high = min(low, share), max(high, share)
		}
	}
	return draw.RisingScale("Share of "+e.sides[0], min(low, high), high, true)
}

// roundOff is the share by which two sums may differ and still tie, as fractional votes do.
const roundOff = 1e-13

func exceeds(a, b float64) bool { return a-b > roundOff*b }

// Won returns the seats that each side wins in a district. A tie for a seat goes to no one.
func (e *Election) Won(members []int) []int {
	votes := e.Votes(members)
	won := make([]int, len(votes))
	quotient := func(side int) float64 { return votes[side] / float64(won[side]+1) }
	highest := func() (best int) {
		for side := range votes {
			if quotient(side) > quotient(best) {
				best = side
			}
		}
		return best
	}
	for range cmp.Or(e.seatsOf(members), e.seats) {
		won[highest()]++
	}
	// A seat stands only if its quotient beats the best that got none.
	runnerUp := quotient(highest())
	for side := range won {
		for won[side] > 0 && !exceeds(votes[side]/float64(won[side]), runnerUp) {
			won[side]--
		}
	}
	return won
}

// Seats returns how many seats each side wins in any districts.
func (e *Election) Seats(districts []maps.Group) []int { return e.returnsIn(districts).seats }

func total[Number int | float64](numbers []Number) (sum Number) {
	for _, number := range numbers {
		sum += number
	}
	return sum
}
