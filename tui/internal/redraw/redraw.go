// Package redraw makes the changes to a plan that a user draws by hand.
//
// A change names the districts that the user wants. Each must keep the map's rules, or the change is refused
// with the cause. They replace whatever held their units, and [solvers.Repair] mends the rest, on a map
// without them and without the locked districts, so that it cannot touch either. A locked district that
// loses a unit to the drawing is released: the newest wish wins.
package redraw

import (
	"context"
	"fmt"
	"slices"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Board is what is drawn on.
type Board struct {
	// Map has the rules, without those that locks are made of.
	*maps.Map
	Plan  solvers.Plan
	Locks []*graph.Star
}

// A Drawing is a board's plan after a change. It may leave more units over than before.
type Drawing struct {
	Plan solvers.Plan
	// Locks are the drawn districts, and those locked before that the change has spared.
	Locks []*graph.Star
	// Added are the districts that are new in the plan.
	Added []graph.Star
	// Drawn has a unit of each district that the user asked for.
	Drawn []int
	// Others counts the new districts beside those.
	Others int
	// Pushed are the units that left a district to make room.
	Pushed []int
}

// Group makes some units a district.
func (b Board) Group(ctx context.Context, units []int) (Drawing, error) { return b.draw(ctx, units) }

// Swap gives each of two units the other's place. One of them may be left over.
func (b Board) Swap(ctx context.Context, one, other int) (Drawing, error) {
	home := b.Plan.District(one)
	switch {
	case home != b.Plan.District(other):
	case home == nil:
		return Drawing{}, fmt.Errorf("neither %s nor %s is in a district", b.Label(one), b.Label(other))
	default:
		return Drawing{}, fmt.Errorf("%s are in the same district", b.Labels([]int{one, other}))
	}
	var wanted [][]int
	for _, trade := range [][2]int{{one, other}, {other, one}} {
		leaves, comes := trade[0], trade[1]
		if star := b.Plan.District(leaves); star != nil {
			wanted = append(wanted, append(without(star.Members(), []int{leaves}), comes))
		}
	}
	return b.draw(ctx, wanted...)
}

// draw puts the wanted districts into the plan, and mends the rest.
func (b Board) draw(ctx context.Context, wanted ...[]int) (Drawing, error) {
	drawn := make([]graph.Star, len(wanted))
	for i, units := range wanted {
		star, err := district(b.Map, units)
		if err != nil {
			return Drawing{}, err
		}
		drawn[i] = star
	}
	return b.place(ctx, drawn)
}

// place is draw for districts that are known to keep the rules.
func (b Board) place(ctx context.Context, drawn []graph.Star) (Drawing, error) {
	var d Drawing
	var taken []int
	for i := range drawn {
		taken = append(taken, drawn[i].Members()...)
		d.Drawn = append(d.Drawn, drawn[i].Center)
	}
	cleared := b.Plan.With(taken, nil)
	spared := slices.DeleteFunc(slices.Clone(b.Locks), func(star *graph.Star) bool { return !cleared.Holds(*star) })
	held := slices.Clone(drawn)
	for _, star := range spared {
		held = append(held, *star)
	}
	r := b.restBeside(held, taken)
	if err := r.checkRoom(); err != nil {
		return Drawing{}, err
	}
	mended, added, err := r.mend(ctx)
	if err != nil {
		return Drawing{}, err
	}
	d.Plan = mended.With(nil, held)
	for i := range held {
		d.Locks = append(d.Locks, &held[i])
	}
	d.Added = slices.Concat(drawn, added)
	for _, star := range added {
		if !b.hasUnitsOf(star) {
			d.Others++
		}
	}
	return d, nil
}

// hasUnitsOf reports whether the plan has a district of just these units, around any center.
func (b Board) hasUnitsOf(star graph.Star) bool {
	own := b.Plan.District(star.Center)
	isElsewhere := func(leaf int) bool { return b.Plan.District(leaf) != own }
	return own != nil && len(own.Leaves) == len(star.Leaves) && !slices.ContainsFunc(star.Leaves, isElsewhere)
}

// OthersChanged counts the new districts of a later plan, beside those of the drawn units.
func (b Board) OthersChanged(later solvers.Plan, drawn []int) (count int) {
	for _, star := range later.Districts() {
		isDrawn := slices.ContainsFunc(drawn, func(unit int) bool { return later.District(unit) == star })
		if !isDrawn && !b.hasUnitsOf(*star) {
			count++
		}
	}
	return count
}

// isWhole reports whether a drawing is as complete as the plan that it changed.
func (b Board) isWhole(d Drawing) bool {
	keepsNumber := b.Question().Districts == 0 || d.Plan.Len() >= b.Plan.Len()
	return keepsNumber && d.Plan.Placed() >= b.Plan.Placed()
}

// without returns the units that are not among some others.
func without(units, others []int) []int {
	others = slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return has(others, unit) })
}

func has(sorted []int, unit int) bool {
	_, found := slices.BinarySearch(sorted, unit)
	return found
}
