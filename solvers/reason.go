package solvers

import (
	"context"
	"slices"

	"districts/solvers/internal/reason"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A Cause is the kind of a [Reason].
type Cause string

// The causes.
const (
	// Contradiction: the constraints on the units cannot all hold.
	Contradiction Cause = "contradiction"
	// Island: the unit has no neighbour.
	Island Cause = "island"
	// NoDistrict: no allowed district holds the unit.
	NoDistrict Cause = "no-district"
	// Indivisible: the units are a whole component, whose count no sizes add up to.
	Indivisible Cause = "indivisible"
	// DeadEnds: the units all have the same single neighbour.
	DeadEnds Cause = "dead-ends"
	// UnevenSides: the units are a bipartite component whose sides no stars add up to.
	UnevenSides Cause = "uneven-sides"
	// Conflict: placing some of the units always shuts out another.
	Conflict Cause = "conflict"
	// WrongNumber: the units are the whole graph, and can make only other numbers of districts than the one asked.
	WrongNumber Cause = "number"
	// WrongWeight: the units are a whole component or the whole graph, whose weight
	// no allowed number of districts can share.
	WrongWeight Cause = "population"
	// Pockets: all the units but the one of Hubs reach the rest only through it. They are in pieces
	// too small or too light to be districts, and its district has no room for them all.
	Pockets Cause = "pockets"
	// Crowded: the units border only Hubs, whose districts have no room for them all.
	Crowded Cause = "crowded"
)

// A Reason is a set of units that no plan which keeps the constraints places in
// full, or none with the number of districts asked for.
type Reason struct {
	Cause Cause
	Units []int
	// Minimal says that each unit is proved to be needed.
	Minimal bool
	// Constraints are those that bear on the units. For a Contradiction, they are
	// shrunk to a few that clash: with stars of one size, until each is needed.
	Constraints Constraints
	// Sides are the counts of the two sides, for UnevenSides.
	Sides [2]int
	// Numbers are the fewest and the most districts that the sizes allow the units, for WrongNumber
	// and WrongWeight. For WrongNumber, each component and the limits on weight are taken into account,
	// unless the number asked lies between the two: then a search has ruled it out.
	Numbers [2]int
	// Hubs are the units that the others depend on. For Pockets there is one, which
	// is among Units. For Crowded there are several, which are not.
	Hubs []int
}

// reasonSteps goes to shrinking a reason. More would name fewer units, and leave less time for the plan.
const reasonSteps = 300 * work.Millisecond

// plainestReason looks among the parts proved impossible, for the simplest kind of reason in the smallest part.
func plainestReason(ctx context.Context, parts []part, form rules.Form, shrink bool) *Reason {
	var impossible []*part
	for i := range parts {
		if parts[i].Refuted(form) {
			impossible = append(impossible, &parts[i])
		}
	}
	if impossible == nil {
		return nil
	}
	slices.SortStableFunc(impossible, func(a, b *part) int { return a.Len() - b.Len() })
	for _, find := range []func(*part, rules.Form) *Reason{contradiction, island, indivisible, plainCore} {
		for _, p := range impossible {
			if r := find(p, form); r != nil {
				return r.liftedFrom(p)
			}
		}
	}
	p := impossible[0]
	r := whole(p, Conflict)
	if form.IsPlain() {
		if sides, uneven := reduce.UnevenSides(p.Piece.Graph, form.Least); uneven {
			r.Cause = UnevenSides
			r.Sides = sides
		}
	}
	if form.Districts > 0 {
		r.Cause = WrongNumber
		r.Numbers[0], r.Numbers[1] = form.Numbers(p.Len())
	}
	if shrink {
		meter := work.New(ctx)
		meter.Within(reasonSteps, func() { r = r.shrunk(meter, p, form) })
	}
	return r.liftedFrom(p)
}

// shrunk returns a plainer reason than the whole part, if a search finds one.
func (r *Reason) shrunk(meter *work.Meter, p *part, form rules.Form) *Reason {
	units, minimal := reason.Core(meter, p.Piece.Graph, form, p.Rules)
	if form.Districts > 0 && form.Districts < len(units)-1 {
		minimal = false // fewer of them might already need too many districts
	}
	switch {
	case len(units) == 1:
		return &Reason{Cause: NoDistrict, Units: units, Minimal: true}
	case len(units) == p.Len() && r.Cause != WrongNumber:
		r.Minimal = minimal
	case units != nil && (minimal || r.Cause != UnevenSides):
		return &Reason{Cause: Conflict, Units: units, Minimal: minimal}
	}
	return r
}

// explain finds the reason, once there is a proof that needs one.
func (r *run) explain(ctx context.Context) {
	isContradicted := slices.ContainsFunc(r.parts, func(p part) bool { return p.Contradiction != nil })
	if r.reason != nil && (!isContradicted || r.reason.Cause == Contradiction) {
		return
	}
	r.reason = plainestReason(ctx, r.parts, r.form, !r.Decide)
	if r.reason == nil || r.rules == nil {
		return
	}
	switch r.reason.Cause {
	case Island, Indivisible, UnevenSides:
		return // it would hold with no constraints
	}
	meter := work.New(ctx)
	meter.Within(reasonSteps, func() { r.addConstraints(meter, r.reason) })
}

// addConstraints gives a reason the constraints that bear on it, and narrows it in their light.
func (r *run) addConstraints(meter *work.Meter, reason *Reason) {
	var relied []int
	hasRequired := reason.Cause != Contradiction && len(r.Constraints.required(r.g)) > 0
	if reason.Minimal && hasRequired && len(reason.Units) > 1 {
		reason.Minimal = false
		if !r.Decide {
			relied = reason.narrowAmongRequired(meter, r.g, r.size, r.Constraints)
		}
	}
	reason.Constraints = r.Constraints.Naming(withinReach(r.g, r.form, slices.Concat(reason.Units, relied)))
	if reason.Cause == Contradiction {
		reason.narrowClash(meter, r.g, r.size)
	}
}

func (r *Reason) liftedFrom(p *part) *Reason {
	r.Units = p.Lift(slices.Sorted(slices.Values(r.Units)))
	return r
}

func whole(p *part, cause Cause) *Reason {
	units := make([]int, p.Len())
	for v := range units {
		units[v] = v
	}
	return &Reason{Cause: cause, Units: units}
}

func contradiction(p *part, _ rules.Form) *Reason {
	if p.Contradiction == nil {
		return nil
	}
	return &Reason{Cause: Contradiction, Units: p.Contradiction}
}

func island(p *part, form rules.Form) *Reason {
	if p.Len() > 1 || form.Least == 1 {
		return nil
	}
	return &Reason{Cause: Island, Units: []int{0}, Minimal: true}
}

func indivisible(p *part, form rules.Form) *Reason {
	if form.Fills(p.Len()) || form.Districts > 0 {
		return nil
	}
	return whole(p, Indivisible)
}

// plainCore finds the reasons that need no search.
func plainCore(p *part, form rules.Form) *Reason {
	if form.Connected {
		return nil
	}
	if unit, ok := reason.Unplaceable(p.Piece.Graph, form.Least); ok {
		return &Reason{Cause: NoDistrict, Units: []int{unit}, Minimal: true}
	}
	if ends := reason.DeadEnds(p.Piece.Graph, form.Most); ends != nil && form.Least > 1 {
		return &Reason{Cause: DeadEnds, Units: ends, Minimal: p.Rules == nil}
	}
	if p.circuit != nil {
		return &Reason{Cause: Conflict, Units: p.circuit, Minimal: true}
	}
	return nil
}
