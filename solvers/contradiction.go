package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/bound"
	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// withinReach returns these units and all that could share a district with one.
func withinReach(g graph.View, form rules.Form, units []int) (reached []int) {
	steps := 2 // from a leaf to its center, and on to another leaf
	if form.Connected {
		steps = form.Most - 1
	}
	seen := map[int]bool{}
	reach := func(units []int) {
		for _, unit := range units {
			if !seen[unit] {
				seen[unit] = true
				reached = append(reached, unit)
			}
		}
	}
	reach(units)
	for done := 0; steps > 0 && done < len(reached); steps-- {
		rim := reached[done:]
		done = len(reached)
		for _, unit := range rim {
			reach(g.Neighbours(unit))
		}
	}
	return reached
}

// narrowClash drops each constraint that the others contradict each other
// without. The units are then those of the clash that is left, and of no other.
func (r *Reason) narrowClash(meter *work.Meter, g graph.View, size int) {
	c := &r.Constraints
	stillFails := func() bool {
		clash, outcome := c.tryPlacing(meter, g, size, nil)
		if outcome == cdcl.Refuted {
			r.Units = clash
		}
		return outcome == cdcl.Refuted
	}
	dropSpare(&c.Centers, stillFails)
	dropSpare(&c.Together, stillFails)
	dropSpare(&c.Apart, stillFails)
}

// narrowAmongRequired is for a reason that was found as if any unit could be
// left over. Where constraints need some placed, fewer of its units may be too many.
// It returns the constrained units that its proof has come to rest on.
func (r *Reason) narrowAmongRequired(meter *work.Meter, g graph.View, size int, c Constraints) (relied []int) {
	r.Minimal = true
	for i := len(r.Units) - 1; i >= 0 && len(r.Units) > 1; i-- {
		others := slices.Concat(r.Units[:i], r.Units[i+1:])
		clash, outcome := c.tryPlacing(meter, g, size, others)
		switch outcome {
		case cdcl.Refuted:
			r.Cause = Conflict
			r.Units = others
			r.Hubs = nil
			relied = clash
		case cdcl.Unknown:
			r.Minimal = false
		}
	}
	return relied
}

// dropSpare takes each item out of a list in turn, and puts it back if the failure needs it.
func dropSpare[T any](list *[]T, stillFails func() bool) {
	for i := len(*list) - 1; i >= 0; i-- {
		before := *list
		*list = slices.Concat(before[:i], before[i+1:])
		if !stillFails() {
			*list = before
		}
	}
}

// required lists the units that no plan may leave over.
func (c Constraints) required(g graph.View) (units []int) {
	units = slices.DeleteFunc(slices.Clone(c.Centers), func(unit int) bool { return !g.Has(unit) })
	for _, pair := range c.Together {
		if g.Has(pair.A) && g.Has(pair.B) {
			units = append(units, pair.A, pair.B)
		}
	}
	return units
}

// tryPlacing asks whether a plan places these units and the required ones, looking only near them.
// If none does, the clash is some of them that no plan places in full.
func (c Constraints) tryPlacing(
	meter *work.Meter, g graph.View, size int, units []int,
) (clash []int, outcome cdcl.Outcome) {
	if !meter.Running() {
		return nil, cdcl.Unknown
	}
	wanted := slices.Compact(slices.Sorted(slices.Values(append(c.required(g), units...))))
	form := c.form(size)
	piece := graph.Induced(g, withinReach(g, form, wanted))
	p := cover.ListForm(meter, piece.Graph, form, c.compile(g).Within(piece), cover.MostEntries(piece.Len()))
	if p == nil {
		return nil, cdcl.Unknown
	}
	p.Quota = form.Districts
	locals := make([]int32, len(wanted))
	for i, unit := range wanted {
		local, _ := piece.Local(unit)
		locals[i] = int32(local)
	}
	_, core, outcome := bound.Place(meter, p, locals, unitSteps)
	for _, local := range core.Units {
		clash = append(clash, piece.Origin[local])
	}
	return clash, outcome
}

// unitSteps goes to learning whether a clash needs one of its units. More would name fewer, later.
const unitSteps = work.Millisecond
