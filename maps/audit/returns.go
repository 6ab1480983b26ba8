package audit

import (
	"slices"

	"districts/maps"
)

// Returns are an election's result in a set of districts that changes, at a cost that follows the change.
type Returns struct {
	election *Election
	seats    []int
	lead     float64 // the second side's wasted votes, less the first's
	cast     float64
	voting   int // districts in which a vote was cast
}

// Returns starts a count, with no district in it.
func (e *Election) Returns() *Returns { return &Returns{election: e, seats: make([]int, len(e.sides))} }

// Add counts a district.
func (r *Returns) Add(units []int) { r.count(units, 1) }

// Remove takes back a district that was added.
func (r *Returns) Remove(units []int) { r.count(units, -1) }

// count takes a loser to waste all its votes, and a winner those above half. The first side loses a tie.
func (r *Returns) count(units []int, times int) {
	for side, won := range r.election.Won(units) {
		r.seats[side] += times * won
	}
	wasted := r.election.Votes(units)
	cast := total(wasted)
	if cast == 0 {
		return
	}
	if exceeds(wasted[0], wasted[1]) {
		wasted[0] -= cast / 2
	} else {
		wasted[1] -= cast / 2
	}
	r.lead += float64(times) * (wasted[1] - wasted[0])
	r.cast += float64(times) * cast
	r.voting += times
}

// Seats returns how many each side wins.
func (r *Returns) Seats() []int { return slices.Clone(r.seats) }

// EfficiencyGap returns that of [Figures], or false where they have none.
func (r *Returns) EfficiencyGap() (gap float64, ok bool) {
	if !r.election.IsHeadToHead() || r.voting == 0 {
		return 0, false
	}
	return r.lead / r.cast, true
}

func (e *Election) returnsIn(districts []maps.Group) *Returns {
	r := e.Returns()
	for _, district := range districts {
		r.Add(district.Units)
	}
	return r
}
