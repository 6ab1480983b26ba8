package solvers

// Connected districts are often too many to list. Recombination finds them
// without a list, and proves nothing.

import (
	"context"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A longer first try settles more questions without a list, and delays the proofs that need one.
const firstTryPerUnit = 100 * work.Microsecond

// firstTrySteps is how long recombination runs before districts are listed.
func firstTrySteps(g graph.View) int { return firstTryPerUnit * (1 + g.Len()) }

// untilTheEnd is a budget that outlasts any context.
const untilTheEnd = math.MaxInt

// searchPerListing gives recombination so many steps for each that goes to learning whether
// districts can be listed. More finds hard plans sooner, and starts the exact methods later.
const searchPerListing = 2

// A recombiner runs recombination for Solve.
type recombiner struct {
	*run
	found  *recombine.Search
	report func()

	units    int
	required int // the units that constraints need placed
}

// recombine looks for connected districts until it has the best plan, the
// context ends, or it is time for the engine to take over, which it reports.
func (r *run) recombine(ctx context.Context) (handsOver bool) {
	if r.Decide && r.reason != nil {
		return false
	}
	c := &recombiner{run: r, report: func() {}}
	c.found = recombine.NewSearch(r.g, r.form, r.rules, memberLists(r.g, r.Start), r.Seed)
	c.units, c.required = countUnits(r.g, r.rules, func(int) bool { return true })
	if r.Progress != nil {
		c.report = r.reporter(c.collect)
	}
	defer c.collect()
	for steps := firstTrySteps(r.g); r.Solver == ""; steps *= 2 {
		c.work(ctx, steps)
		if c.isEnough() || ctx.Err() != nil {
			return false
		}
		fits, isKnown := canList(ctx, r.g, r.form, r.rules, steps/searchPerListing)
		if fits {
			return true
		}
		if isKnown {
			break
		}
	}
	c.work(ctx, untilTheEnd)
	return false
}

// countUnits counts the units that pass a test, and those of them that constraints need placed.
func countUnits(g graph.View, r *rules.Rules, passes func(unit int) bool) (units, required int) {
	for unit := range graph.Vertices(g) {
		if passes(unit) {
			units++
			if r.Requires(unit) {
				required++
			}
		}
	}
	return units, required
}

// work searches for about so many steps. One round is made even if the context has ended, to keep the start.
func (c *recombiner) work(ctx context.Context, steps int) {
	for steps > 0 && !c.found.Settled() {
		steps -= c.found.Round(ctx)
		if c.isEnough() || ctx.Err() != nil {
			return
		}
		c.report()
	}
}

// isEnough reports whether the plan is a partition or, where there is none, as good as can be.
func (c *recombiner) isEnough() bool {
	placed := c.found.Placed()
	if c.form.Score(c.units, placed, len(c.found.Plan())) == c.form.Perfect(c.units) {
		return true
	}
	return c.reason != nil && c.found.Required() == c.required && c.units-placed <= c.leastLeftover
}

// collect gives the run's parts the best plan so far, unless the start is better.
func (c *recombiner) collect() {
	placed, required := countUnits(c.g, c.rules, func(unit int) bool { return c.start.District(unit) != nil })
	if c.found.Required() < required || c.found.Required() == required && c.found.Placed() < placed {
		return
	}
	plan := NewPlan(districtsOn(c.g, c.form, c.rules, c.start, c.found.Plan()))
	for i := range c.parts {
		c.parts[i].Stars = starsWithin(c.parts[i].Piece, plan)
		c.parts[i].Solvers = []string{recombine.Name}
	}
}

// memberLists returns the members of each district that are units of g.
func memberLists(g graph.View, plan Plan) (lists [][]int) {
	for _, district := range plan.Districts() {
		lists = append(lists, slices.DeleteFunc(district.Members(), func(unit int) bool { return !g.Has(unit) }))
	}
	return lists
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
