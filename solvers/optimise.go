package solvers

import (
	"context"
	"errors"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/work"
)

// Optimise returns the cheapest plan that places the same units as a valid
// start plan, and whether that is proved. It sweeps where a sweep fits, and
// otherwise improves the plan until ctx ends. If the constraints
// set a number of districts, it keeps the start's.
func Optimise(
	ctx context.Context, g graph.View, size int, start Plan, goal Goal, options Options,
) (best Plan, proved bool, err error) {
	r, err := newRun(g, size, options)
	if err != nil {
		return start, false, err
	}
	if err := checkPlan(g, r.form, r.rules, start.Stars()); err != nil {
		return start, false, errors.Unwrap(err)
	}
	if err := goal.check(start); err != nil {
		return start, false, err
	}
	im := r.improving(ctx, start, goal)
	defer im.Close()
	im.Improve(math.MaxInt)
	return im.best()
}

// An improvement is the engine at work on the units that a plan places.
type improvement struct {
	*engine.Improver
	run    *run
	start  Plan
	placed graph.Piece
}

func (r *run) improving(ctx context.Context, start Plan, goal Goal) *improvement {
	isLeftover := func(unit int) bool { return start.District(unit) == nil }
	placed := graph.Induced(r.g, slices.DeleteFunc(slices.Collect(graph.Vertices(r.g)), isLeftover))
	config := r.config()
	if config.Form.Districts > 0 {
		config.Form.Districts = start.Len()
	}
	if config.Only != engine.Recombination { // the other two name ways to a first plan
		config.Only = ""
	}
	stars := starsWithin(placed, start)
	improver := engine.NewImprover(ctx, placed.Graph, r.rules.Within(placed), stars, goal.compile().Within(placed), config)
	return &improvement{improver, r, start, placed}
}

func (im *improvement) best() (best Plan, proved bool, err error) {
	r := im.run
	stars := r.centered(liftedCopies(im.placed, nil, im.Plan()), im.start)
	if engine.Placed(stars) < im.start.Placed() { // a district was lost to rounding
		return im.start, false, nil
	}
	if err := checkPlan(r.g, r.form, r.rules, stars); err != nil {
		return im.start, false, err
	}
	return NewPlan(stars), im.Proved(), nil
}

// Longer turns spend less on starting again after a gain, and leave a late gain less time to be improved.
const (
	firstTurn   = 50 * work.Millisecond
	longestTurn = 800 * work.Millisecond
)

// A packer places more units for about so many steps. It returns the result so far, and whether it is done.
type packer func(steps int) (result Result, done bool, err error)

// pursue takes turns between placing more units, which matters more, and the goal. While
// there may yet be a partition, the search for it gets all the time.
func (r *run) pursue(ctx context.Context, pack packer) (Result, error) {
	result, packed, err := pack(firstTurn)
	if len(r.Goals) == 0 && !packed && err == nil {
		result, _, err = pack(math.MaxInt)
	}
	if len(r.Goals) == 0 || err != nil {
		return result, err
	}
	if err := r.Goals[0].check(result.Plan); err != nil {
		return result, err
	}
	im := r.improving(ctx, result.Plan, r.Goals[0])
	defer func() { im.Close() }()
	for steps := firstTurn; !packed; steps = min(2*steps, longestTurn) {
		if result.Verdict != Undecided {
			im.Improve(steps)
		}
		result, packed, err = pack(steps)
		if err != nil {
			return result, err
		}
		if result.Plan.Placed() > im.start.Placed() || result.Plan.Len() > im.start.Len() {
			im.Close()
			im = r.improving(ctx, result.Plan, r.Goals[0])
		}
	}
	im.Improve(math.MaxInt)
	plan, proved, err := im.best()
	result.Plan = plan
	result.Cheapest = []bool{proved && result.Verdict == Partition}
	if err == nil && result.Verdict == Impossible && !r.Decide && !r.isRestart && r.start.Len() == 0 {
		result.Plan = r.restarted(ctx, result)
	}
	return result, err
}

// restarted returns the cheapest plan of several searches, since each keeps the leftovers that it first found.
// It ends after as many in a row without a gain as there are units.
func (r *run) restarted(ctx context.Context, first Result) Plan {
	best, goal := first.Plan, r.Goals[0]
	again := *r
	again.isRestart, again.Progress = true, nil
	again.reason, again.leastLeftover = first.Reason, first.units-first.Plan.Placed()
	for fruitless := 0; fruitless < first.units && ctx.Err() == nil; fruitless++ {
		again.Seed++
		next, err := again.solve(ctx)
		if err == nil && next.Plan.Placed() == best.Placed() && goal.Total(next.Plan) < goal.Total(best) {
			best, fruitless = next.Plan, 0
		}
	}
	return best
}
