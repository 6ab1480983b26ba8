package solvers

import (
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// More steps and tries mend more and move fewer units, and make an edit wait longer.
const (
	redrawSteps   = 8 * work.Millisecond
	redrawPerUnit = 10 * work.Microsecond
	redrawTries   = 8
)

// repairConnected is [Repair] for connected districts. A broken district is
// not dropped but mended, which most often takes a border unit or two.
func repairConnected(
	ctx context.Context, g graph.View, size int, plan Plan, touched []int, c Constraints,
) (Plan, []graph.Star, error) {
	form := c.form(size)
	r := c.compile(g)
	sound := plan
	seeds := slices.Clone(touched)
	checked := map[*graph.Star]bool{nil: true}
	for _, unit := range touched {
		district := sound.District(unit)
		if checked[district] {
			continue
		}
		checked[district] = true
		if !stands(g, form, r, *district) {
			sound = sound.With([]int{unit}, nil)
			seeds = append(seeds, district.Members()...)
		}
	}
	if form.Districts > 0 && sound.Len() > form.Districts {
		sound = sound.Valid(g, size, c)
	}
	seeds = slices.DeleteFunc(seeds, func(unit int) bool { return !g.Has(unit) })
	piece := graph.Induced(g, surroundings(g, sound, seeds))
	outside := sound.With(piece.Origin, nil)
	local := form
	if form.Districts > 0 {
		local.Districts -= outside.Len()
		if local.Districts <= 0 {
			return sound, nil, nil
		}
	}
	within := r.Within(piece)
	sets := redraw(ctx, piece.Graph, local, within, setsWithin(piece, plan))
	for _, members := range sets {
		piece.Lift(members)
	}
	districts := districtsOn(g, form, r, plan, sets)
	for _, district := range districts {
		if !stands(g, form, r, district) {
			return sound, nil, checkPlan(g, form, r, districts)
		}
	}
	added := slices.DeleteFunc(slices.Clone(districts), sound.Holds)
	redrawn := NewPlan(districts)
	isKept := func(unit int) bool { return sound.District(unit) == nil || redrawn.Holds(*sound.District(unit)) }
	return sound.With(slices.DeleteFunc(leaders(piece, sound), isKept), added), added, nil
}

// leaders returns the centers of a plan that lie in a piece.
func leaders(piece graph.Piece, plan Plan) []int {
	return slices.DeleteFunc(slices.Clone(piece.Origin), func(unit int) bool {
		district := plan.District(unit)
		return district == nil || district.Center != unit
	})
}

// setsWithin returns what each district holds of a piece, in its numbering.
func setsWithin(piece graph.Piece, plan Plan) (sets [][]int) {
	place := map[*graph.Star]int{}
	for at, unit := range piece.Origin {
		district := plan.District(unit)
		if district == nil {
			continue
		}
		if _, known := place[district]; !known {
			place[district] = len(sets)
			sets = append(sets, nil)
		}
		sets[place[district]] = append(sets[place[district]], at)
	}
	return sets
}

// redraw searches a few times from the same start, and returns the best plan that moves the fewest units.
func redraw(ctx context.Context, g *graph.Graph, form rules.Form, r *rules.Rules, start [][]int) [][]int {
	steps := redrawSteps + redrawPerUnit*g.Len()
	var best *recombine.Search
	fewest := 0
	for try := 0; try < redrawTries && steps > 0; try++ {
		search := recombine.NewSearch(g, form, r, start, uint64(try))
		for more := true; more; more = steps > 0 && !search.Settled() && ctx.Err() == nil {
			steps -= search.Round(ctx)
		}
		moved := movedUnits(g.Len(), start, search.Plan())
		if best == nil || search.Beats(best) || !best.Beats(search) && moved < fewest {
			best, fewest = search, moved
		}
		if fewest <= 1 && best.Settled() {
			break
		}
	}
	return best.Plan()
}

// movedUnits counts the placed units that are not with the most of their old district.
func movedUnits(n int, before, after [][]int) (moved int) {
	now := make([]int, n) // from 1
	for i, members := range after {
		for _, unit := range members {
			now[unit] = i + 1
		}
	}
	for _, members := range before {
		went := map[int]int{}
		most := 0
		for _, unit := range members {
			went[now[unit]]++
			most = max(most, went[now[unit]])
		}
		moved += len(members) - most
	}
	return moved
}

// districtsOn makes districts of connected sets. One that an earlier plan holds stays as it was.
// One that misses a weight limit by an error of rounding, in the order that it is summed here, is left out.
func districtsOn(g graph.View, form rules.Form, r *rules.Rules, earlier Plan, sets [][]int) []graph.Star {
	var kept, fresh []graph.Star
	for _, members := range sets {
		old := earlier.District(members[0])
		isElsewhere := func(unit int) bool { return earlier.District(unit) != old }
		isSame := old != nil && len(old.Leaves)+1 == len(members) && !slices.ContainsFunc(members, isElsewhere)
		if isSame && r.AllowsStar(*old) {
			kept = append(kept, *old)
		} else {
			fresh = append(fresh, graph.Around(members[0], members))
		}
	}
	breaksRules := func(district graph.Star) bool { return !r.AllowsStar(district) }
	return append(kept, slices.DeleteFunc(centerAll(g, form, r, fresh), breaksRules)...)
}
