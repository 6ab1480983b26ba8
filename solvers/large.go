package solvers

// Connected districts are often too many to list. Recombination finds them
// without a list, and proves nothing.

import (
	"context"
	"math"
	"slices"
	"time"

	"districts/solvers/graph"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A longer first try settles more questions without a list, and delays the proofs that need one.
const (
	firstTry        = 30 * work.Millisecond
	firstTryPerUnit = 50 * work.Microsecond
)

// firstTrySteps is how long recombination runs before districts are listed.
func firstTrySteps(g graph.View) int { return firstTry + firstTryPerUnit*g.Len() }

// untilTheEnd is a budget that outlasts any context.
const untilTheEnd = math.MaxInt

// A recombiner is a search for connected districts that can be paused.
type recombiner struct {
	g      graph.View
	form   rules.Form
	rules  *rules.Rules
	start  Plan
	search *recombine.Search
}

// newRecombiner prepares a search near a start, whose districts need not be valid.
func newRecombiner(g graph.View, form rules.Form, r *rules.Rules, start Plan, seed uint64) *recombiner {
	search := recombine.NewSearch(g, form, r, memberLists(g, start), seed)
	return &recombiner{g: g, form: form, rules: r, start: start, search: search}
}

// run searches for about so many steps, or until isEnough, which is asked after each round.
func (c *recombiner) run(ctx context.Context, steps int, isEnough func() bool) {
	for steps > 0 {
		steps -= c.search.Round(ctx)
		if c.search.Settled() || ctx.Err() != nil || isEnough() {
			return
		}
	}
}

// districts returns the best plan so far.
func (c *recombiner) districts() []graph.Star {
	return districtsOn(c.g, c.form, c.rules, c.start, c.search.Plan())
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

// TEMP
func solveLarge(ctx context.Context, g graph.View, size int, o Options) (Result, error) {
	form, r := o.Constraints.form(size), o.Constraints.compile(g)
	reason, least := refute(g, form, r)
	c := newRecombiner(g, form, r, o.Start, o.Seed)
	units := len(slices.Collect(graph.Vertices(g)))
	_ = time.Now
	c.run(ctx, untilTheEnd, func() bool { return reason != nil && units-c.search.Placed() <= least })
	stars := c.districts()
	res := Result{Verdict: Undecided, Plan: NewPlan(stars), units: units, Reason: reason, LeastLeftover: least}
	if reason != nil {
		res.Verdict = Impossible
	} else if res.Plan.Placed() == units && (form.Districts == 0 || form.Districts == len(stars)) {
		res.Verdict = Partition
	}
	return res, checkPlan(g, form, r, stars)
}
