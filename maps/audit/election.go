// Package audit places a plan among all the plans of a map, by the seats that
// an election would give in each. Every tally is exact.
package audit

import (
	"cmp"
	"context"

	"districts/maps"
	"districts/solvers"
)

// An Election is the votes of two sides in each unit of a map.
type Election struct {
	m      *maps.Map
	sides  [2]string
	ours   []float64
	theirs []float64
}

// NewElection reads two fields of votes. Seats are counted for the first.
func NewElection(m *maps.Map, ours, theirs string) (*Election, error) {
	e := &Election{m: m, sides: [2]string{ours, theirs}}
	var err error
	e.ours, err = m.Numbers(ours)
	if err != nil {
		return nil, err
	}
	e.theirs, err = m.Numbers(theirs)
	if err != nil {
		return nil, err
	}
	return e, nil
}

// wins reports whether a district is a seat for the first side. A tie is not.
func (e *Election) wins(members []int) bool {
	var ours, theirs float64
	for _, unit := range members {
		ours += e.ours[unit]
		theirs += e.theirs[unit]
	}
	const roundOff = 1e-13 // so that a tie of fractional votes stays one
	return ours-theirs > roundOff*theirs
}

// Seats returns how many of any districts the first side wins.
func (e *Election) Seats(districts []maps.Group) (seats int) {
	for _, district := range districts {
		if e.wins(district.Units) {
			seats++
		}
	}
	return seats
}

// Least returns a partition with provably the fewest seats for the first side.
func (e *Election) Least(ctx context.Context, options solvers.Options) (solvers.Plan, error) {
	return e.fewest(ctx, e.wins, options)
}

// Most returns a partition with provably the most seats for the first side.
func (e *Election) Most(ctx context.Context, options solvers.Options) (solvers.Plan, error) {
	return e.fewest(ctx, func(members []int) bool { return !e.wins(members) }, options)
}

// fewest returns a partition with the fewest districts that pass a test, or fails if that is not proved.
func (e *Election) fewest(ctx context.Context, counts func([]int) bool, options solvers.Options) (solvers.Plan, error) {
	start, err := e.m.Solve(ctx, options)
	if err != nil || start.Verdict != solvers.Partition {
		return start.Plan, cmp.Or(err, ctx.Err(), solvers.ErrTooWide)
	}
	goal := solvers.Goal{Cost: func(members []int) float64 {
		if counts(members) {
			return 1
		}
		return 0
	}}
	plan, proved, err := e.m.Optimise(ctx, start.Plan, goal, options)
	if !proved {
		err = cmp.Or(err, ctx.Err(), solvers.ErrTooWide)
	}
	return plan, err
}
