package solvers

import (
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// Limits on one repair. Wider ones mend more, and make an edit wait longer.
const (
	repairReach    = 150 // units looked at around a change
	reachPerSeed   = 3   // and so many more for each unit changed
	repairSteps    = 6 * work.Millisecond
	repairEntries  = 100_000 // of stars listed
	entriesPerSeed = 100
)

// Repair returns a plan for a graph or constraints that changed only at the
// touched units, and the districts that are new in it. It drops the districts
// that broke, and re-solves a window around them, moving as few others as it
// can. Its cost follows the change and not the graph, so it proves nothing:
// pass its plan to [Solve] as the Start to go further.
func Repair(
	ctx context.Context, g graph.View, size int, plan Plan, touched []int, c Constraints,
) (Plan, []graph.Star, error) {
	if err := checkQuestion(g, size, c); err != nil {
		return plan, nil, err
	}
	r := c.compile(g)
	form := c.form(size)
	if form.Connected {
		return repairConnected(ctx, g, size, plan, touched, c)
	}
	var broken []graph.Star
	var freed []int
	seen := map[*graph.Star]bool{}
	seeds := slices.Clone(touched)
	for _, unit := range touched {
		if star := plan.District(unit); star != nil && !stands(g, form, r, *star) {
			if !seen[star] {
				broken = append(broken, *star)
			}
			seen[star] = true
			freed = append(freed, unit)
			seeds = append(seeds, star.Members()...)
		}
	}
	plan = plan.With(freed, nil)
	if form.Districts > 0 && plan.Len() > form.Districts {
		plan = plan.Valid(g, size, c)
	}
	seeds = slices.DeleteFunc(seeds, func(unit int) bool { return !g.Has(unit) })
	var centers []int
	if form.Least < form.Most {
		plan, centers = regrow(g, form, r, plan, broken, seeds)
	}
	repaired, added, err := repairWindow(ctx, g, form, r, plan, seeds)
	for _, center := range centers {
		if star := plan.District(center); repaired.District(center) == star {
			added = append(added, *star)
		}
	}
	return repaired, added, err
}

// repairWindow re-solves the districts around the seeds, and returns those that are new.
func repairWindow(
	ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, plan Plan, seeds []int,
) (Plan, []graph.Star, error) {
	piece := graph.Induced(g, surroundings(g, plan, seeds))
	meter := work.New(ctx)
	within := r.Within(piece)
	standing := starsWithin(piece, plan)
	p := listNearby(meter, piece.Graph, form, within, standing, repairEntries+entriesPerSeed*len(seeds))
	if p == nil {
		return plan, nil, nil
	}
	if form.Districts > 0 {
		p.Quota = form.Districts - plan.Len() + len(standing)
		if p.Quota == 0 {
			return plan, nil, nil // all that there may be are elsewhere
		}
	}
	before := p.Find(standing)
	mender := window.New(p, local.Greedy(meter, p, before, 1))
	changed := make([]int32, len(seeds))
	for i, seed := range seeds {
		at, _ := piece.Local(seed)
		changed[i] = int32(at)
	}
	meter.Within(repairSteps, func() {
		for _, unit := range changed {
			mender.Mend(meter, unit, p.Units)
		}
		mender.MeetQuota(meter, changed)
	})

	after := p.Plan(mender.Owner)
	if err := checkPlan(piece, form, within, p.Districts(after)); err != nil {
		return plan, nil, err
	}
	was := p.Owners(before)
	var moved []int
	for at, star := range mender.Owner {
		if star != was[at] {
			moved = append(moved, piece.Origin[at])
		}
	}
	isOld := func(star int32) bool { return was[p.Members(star)[0]] == star }
	added := piece.LiftStars(p.Districts(slices.DeleteFunc(after, isOld)))
	return plan.With(moved, added), added, nil
}

// listNearby lists the districts of a window, within so many entries. Of a range with more, it lists the
// standing districts and a sample of stars. It returns nil if there is nothing to work with.
func listNearby(
	meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules, standing []graph.Star, entries int,
) *cover.Problem {
	if form.IsPlain() {
		if cover.Entries(g, form.Least) > float64(entries) {
			return nil
		}
		return cover.List(meter, g, form.Least, r)
	}
	p := cover.ListForm(meter, g, form, r, entries)
	if p == nil {
		p = cover.SampleForm(meter, g, form, r, standing, entries, 1)
	}
	if !meter.Running() {
		return nil
	}
	p.Narrow()
	return p
}

// stands reports whether a district is still valid.
func stands(g graph.View, form rules.Form, r *rules.Rules, star graph.Star) bool {
	return hasForm(g, form, star) && r.AllowsStar(star)
}

// surroundings returns the units near the seeds, in whole districts.
func surroundings(g graph.View, plan Plan, seeds []int) (units []int) {
	seen := make(map[int]bool, 2*repairReach)
	reach := func(unit int) {
		if !seen[unit] {
			seen[unit] = true
			units = append(units, unit)
		}
	}
	for _, unit := range seeds {
		reach(unit)
	}
	limit := repairReach + reachPerSeed*len(units)
	for next := 0; next < len(units) && len(units) < limit; next++ {
		for _, neighbour := range g.Neighbours(units[next]) {
			reach(neighbour)
		}
	}
	for _, unit := range units {
		if star := plan.District(unit); star != nil {
			reach(star.Center)
			for _, leaf := range star.Leaves {
				reach(leaf)
			}
		}
	}
	return units
}

// starsWithin returns the districts centered in a piece that holds them whole, in its numbering.
func starsWithin(piece graph.Piece, plan Plan) (stars []graph.Star) {
	for at := 0; at < len(piece.Origin) && plan.Len() > 0; at++ {
		if star := plan.District(piece.Origin[at]); star != nil && star.Center == piece.Origin[at] {
			leaves := make([]int, len(star.Leaves))
			for i, leaf := range star.Leaves {
				leaves[i], _ = piece.Local(leaf)
			}
			stars = append(stars, graph.Star{Center: at, Leaves: leaves})
		}
	}
	return stars
}
