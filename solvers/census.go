package solvers

// There are two exact ways through all partitions. One lists the districts and
// places them whole; it serves every form, and slows as the list grows. The other
// grows connected districts a unit at a time, and slows only with the map's width.
// Where both apply, they take turns with rising budgets, counted in steps so that a seed draws alike anywhere.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/regions"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A round gives each method a budget: so many entries for each unit to the list, then so many steps to the regions.
type round struct{ entries, steps int }

// A short list is nearly always the quicker. A middling one is, unless the map is
// so narrow that regions end at once. BenchmarkCountingMethods times the two.
var rounds = []round{
	{entries: 4000, steps: 400 * work.Millisecond},
	{entries: 40_000, steps: math.MaxInt},
	{entries: cover.MaxEntries},
}

// errOutOfSteps says that a method has spent its budget for the round.
var errOutOfSteps = errors.New("the sweep has spent its steps")

// A census goes through all the partitions of a question. Each method tells
// how its sweep ended, and keeps what it found if that is Reached.
type census struct {
	listed func(meter *work.Meter, f *factor.Factors) sweep.Outcome
	// grown is nil if whole districts are needed. The course's units are those of whole.
	grown func(meter *work.Meter, course *regions.Course, whole graph.Piece) sweep.Outcome
	caps  []Cap
}

// entryBytes is about what an entry of the list costs, with its index and the copies that reductions make.
const entryBytes = 24

func entriesWithin(memory int) int { return min(cover.MaxEntries, memory/entryBytes) }

// take reports whether a checked ensemble has a partition. If so, the last method called has succeeded.
func (c census) take(ctx context.Context, e Ensemble) (found bool, err error) {
	c.caps = slices.Clone(e.Caps)
	for _, limit := range e.Options.Constraints.Limits {
		if limit.IsMatched {
			return false, fmt.Errorf("%s does not add up over districts, so plans cannot be counted by it", limit.Name)
		}
		score, most := limit.Cap(slices.Collect(graph.Vertices(e.Graph)))
		c.caps = append(c.caps, Cap{score, most})
	}
	form := e.Options.Constraints.form(e.Size)
	r := e.Options.Constraints.compile(e.Graph)
	entries := entriesWithin(e.Options.memory())
	switch {
	case !form.Connected:
		found, err = c.byList(ctx, e.Graph, form, r, entries)
	case c.grown != nil && len(c.caps) == 0:
		found, err = c.byEither(ctx, e.Graph, form, r, entries)
	default:
		found, err = c.byWholeDistricts(ctx, e.Graph, form, r, e.Options.memory())
	}
	if errors.Is(err, ErrTooWide) && ctx.Err() != nil { // a method that needs no sweep ran out of time first
		return false, ctx.Err()
	}
	if errors.Is(err, ErrTooWide) {
		return false, unswept(ctx, e.Graph, e.Size, e.Options)
	}
	return found, err
}

func (c census) byEither(
	ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, mostEntries int,
) (bool, error) {
	mayList, mayGrow := true, true
	for _, budget := range rounds {
		if mayList {
			found, err := c.byList(ctx, g, form, r, min(budget.entries*g.Len(), mostEntries))
			mayList = errors.Is(err, ErrTooManyStars)
			if !mayList && !errors.Is(err, ErrTooWide) {
				return found, err
			}
		}
		if mayGrow {
			found, err := c.byRegions(ctx, g, form, r, budget.steps)
			mayGrow = errors.Is(err, errOutOfSteps)
			if !mayGrow && !errors.Is(err, ErrTooWide) {
				return found, err
			}
		}
	}
	return false, ErrTooWide
}

func (c census) byList(ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, entries int) (bool, error) {
	f, err := factor.Find(work.New(ctx), g, form, r, entries)
	err = cmp.Or(ctx.Err(), err)
	if f == nil || !capTo(f, g, form, c.caps) {
		return false, err
	}
	return wasReached(ctx, c.listed(work.New(ctx), f))
}

func (c census) byRegions(ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, steps int) (bool, error) {
	meter := work.New(ctx)
	whole := graph.Whole(g)
	course := regions.Arrange(meter, whole.Graph, form, r.Within(whole))
	var outcome sweep.Outcome
	meter.Within(steps, func() { outcome = c.grown(meter, course, whole) })
	return wasReached(ctx, outcome)
}

// wasReached reports whether a sweep found a partition, or else why it gave no answer.
func wasReached(ctx context.Context, outcome sweep.Outcome) (bool, error) {
	switch outcome {
	case sweep.Stopped:
		return false, cmp.Or(ctx.Err(), errOutOfSteps)
	case sweep.TooWide:
		return false, ErrTooWide
	}
	return outcome == sweep.Reached, nil
}

// unswept is for a map that no sweep fits. It returns nil if search proves that there is no partition.
func unswept(ctx context.Context, g graph.View, size int, options Options) error {
	options.Constraints.Limits = nil
	result, err := Solve(ctx, g, size, Options{Constraints: options.Constraints, Memory: options.Memory, Decide: true})
	if err == nil && result.Verdict != Impossible {
		return ErrTooWide
	}
	return err
}
