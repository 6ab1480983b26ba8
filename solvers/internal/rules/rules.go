// Package rules says which districts a user's constraints allow.
package rules

import (
	"slices"

	"districts/solvers/graph"
)

// Rules are the constraints on the vertices of one graph. Nil allows everything.
type Rules struct {
	byUnit map[int]*unitRules
	// Weights is nil, or each district's sum must lie from Least to Most.
	Weights     []float64
	Least, Most float64
}

type unitRules struct {
	center          bool
	together, apart []int
}

// Elsewhere stands for a partner that is not in the graph, and so can never be joined.
const Elsewhere = -1

func (r *Rules) of(unit int) *unitRules {
	if r.byUnit == nil {
		r.byUnit = map[int]*unitRules{}
	}
	if r.byUnit[unit] == nil {
		r.byUnit[unit] = &unitRules{}
	}
	return r.byUnit[unit]
}

// Pin makes a unit a center.
func (r *Rules) Pin(unit int) { r.of(unit).center = true }

// Join makes a unit's district hold a partner. It goes one way.
func (r *Rules) Join(unit, partner int) { r.of(unit).together = append(r.of(unit).together, partner) }

// Part keeps a partner out of a unit's district. It goes one way.
func (r *Rules) Part(unit, partner int) { r.of(unit).apart = append(r.of(unit).apart, partner) }

// Within returns the rules of a piece of the graph, in its numbering, or nil if it has none.
func (r *Rules) Within(piece graph.Piece) *Rules {
	if r == nil {
		return nil
	}
	within := &Rules{Least: r.Least, Most: r.Most}
	local := func(units []int) (locals []int) {
		for _, unit := range units {
			at, inside := piece.Local(unit)
			if !inside {
				at = Elsewhere
			}
			locals = append(locals, at)
		}
		return locals
	}
	for at, unit := range piece.Origin {
		if own := r.byUnit[unit]; own != nil {
			*within.of(at) = unitRules{center: own.center, together: local(own.together), apart: local(own.apart)}
		}
		if r.Weights != nil {
			within.Weights = append(within.Weights, r.Weights[unit])
		}
	}
	if within.byUnit == nil && within.Weights == nil {
		return nil
	}
	return within
}

// Names reports whether a constraint other than weight names the unit.
func (r *Rules) Names(unit int) bool { return r != nil && r.byUnit[unit] != nil }

// Pinned reports whether the unit must be a center.
func (r *Rules) Pinned(unit int) bool { return r.Names(unit) && r.byUnit[unit].center }

// Requires reports whether a constraint is broken when the unit is left over.
func (r *Rules) Requires(unit int) bool {
	return r.Names(unit) && (r.byUnit[unit].center || len(r.byUnit[unit].together) > 0)
}

// Partners returns the units that must share the unit's district, and those that must not.
func (r *Rules) Partners(unit int) (together, apart []int) {
	if !r.Names(unit) {
		return nil, nil
	}
	return r.byUnit[unit].together, r.byUnit[unit].apart
}

// Weight returns a unit's weight, or 0 if the rules have none.
func (r *Rules) Weight(unit int) float64 {
	if r == nil || r.Weights == nil {
		return 0
	}
	return r.Weights[unit]
}

// IsOverweight reports whether a district of this weight is too heavy, and so is any that holds it.
func (r *Rules) IsOverweight(weight float64) bool {
	return r != nil && r.Weights != nil && weight > r.Most
}

// Allows reports whether these units, center first, may be a district.
func (r *Rules) Allows(members []int) bool {
	if r == nil {
		return true
	}
	var sorted []int
	if len(members) > mostScanned && len(r.byUnit) > 0 {
		sorted = slices.Sorted(slices.Values(members))
	}
	for _, unit := range members {
		if own := r.byUnit[unit]; own != nil && !own.allow(unit, members, sorted) {
			return false
		}
	}
	if r.Weights == nil {
		return true
	}
	weight := 0.0
	for _, unit := range members {
		weight += r.Weights[unit]
	}
	return r.Least <= weight && weight <= r.Most
}

// mostScanned is the most members among which a partner is sought one by one. More are worth sorting.
const mostScanned = 64

// allow reports whether a unit's own rules let it be among these members, center first.
// Many members come with a sorted copy, and few with nil.
func (own *unitRules) allow(unit int, members, sorted []int) bool {
	if own.center && unit != members[0] {
		return false
	}
	inside := func(partner int) bool {
		if sorted == nil {
			return slices.Contains(members, partner)
		}
		_, found := slices.BinarySearch(sorted, partner)
		return found
	}
	outside := func(partner int) bool { return !inside(partner) }
	return !slices.ContainsFunc(own.apart, inside) && !slices.ContainsFunc(own.together, outside)
}

// AllowsStar is Allows for a star.
func (r *Rules) AllowsStar(star graph.Star) bool {
	return r == nil || r.Allows(append([]int{star.Center}, star.Leaves...))
}
