package solvers

// There are two exact ways through all partitions. One lists the districts and
// places them whole; it serves every form, and slows as the list grows. The other
// grows connected districts a unit at a time, and slows only with the map's width.
// Where both apply, the length of the list picks the first, and the other is tried if it fails.

import (
	"context"
	"errors"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/regions"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// shortList is the entries for each unit up to which a list is swept sooner than regions are grown.
// BenchmarkCountingMethods times both on either side of it.
const shortList = 4000

// A census goes through all the partitions of a question. Each method tells
// how its sweep ended, and keeps what it found if that is Reached.
type census struct {
	listed func(meter *work.Meter, f *factors) sweep.Outcome
	// grown is nil if whole districts are needed. The course's units are those of whole.
	grown func(meter *work.Meter, course *regions.Course, whole graph.Piece) sweep.Outcome
}

// take reports whether there is a partition. If so, the last method called has succeeded.
func (c census) take(ctx context.Context, g graph.View, size int, options Options) (found bool, err error) {
	if err := checkQuestion(g, size, options.Constraints); err != nil {
		return false, err
	}
	form := options.Constraints.form(size)
	r := options.Constraints.compile(g)
	if form.Connected && c.grown != nil {
		found, err = c.byEither(ctx, g, form, r)
	} else {
		found, err = c.byList(ctx, g, form, r, cover.MaxEntries)
	}
	if errors.Is(err, ErrTooWide) {
		return false, unswept(ctx, g, size, options)
	}
	return found, err
}

func (c census) byEither(ctx context.Context, g graph.View, form rules.Form, r *rules.Rules) (bool, error) {
	found, err := c.byList(ctx, g, form, r, shortList*min(g.Len(), cover.MaxEntries/shortList))
	isLong := errors.Is(err, ErrTooManyStars)
	if !isLong && !errors.Is(err, ErrTooWide) {
		return found, err
	}
	found, err = c.byRegions(ctx, g, form, r)
	if !isLong || !errors.Is(err, ErrTooWide) {
		return found, err
	}
	found, err = c.byList(ctx, g, form, r, cover.MaxEntries)
	if errors.Is(err, ErrTooManyStars) {
		return false, ErrTooWide
	}
	return found, err
}

func (c census) byList(ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, entries int) (bool, error) {
	f, err := factoriseWithin(ctx, g, form, r, entries)
	if f == nil {
		return false, err
	}
	return wasReached(ctx, c.listed(work.New(ctx), f))
}

func (c census) byRegions(ctx context.Context, g graph.View, form rules.Form, r *rules.Rules) (bool, error) {
	meter := work.New(ctx)
	whole := graph.Whole(g)
	course := regions.Arrange(meter, whole.Graph, form, r.Within(whole))
	return wasReached(ctx, c.grown(meter, course, whole))
}

// wasReached reports whether a sweep found a partition, or else why it gave no answer.
func wasReached(ctx context.Context, outcome sweep.Outcome) (bool, error) {
	switch outcome {
	case sweep.Stopped:
		return false, ctx.Err()
	case sweep.TooWide:
		return false, ErrTooWide
	}
	return outcome == sweep.Reached, nil
}

// unswept is for a map that no sweep fits. It returns nil if search proves that there is no partition.
func unswept(ctx context.Context, g graph.View, size int, options Options) error {
	result, err := Solve(ctx, g, size, Options{Constraints: options.Constraints, Memory: options.Memory, Decide: true})
	if err == nil && result.Verdict != Impossible {
		return ErrTooWide
	}
	return err
}
