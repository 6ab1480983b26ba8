package solvers

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"districts/internal/measure"
	"districts/solvers/graph"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Score gives a district a whole number, and a plan the sum of its districts'.
// It is given members in rising order, and must not keep them.
type Score func(members []int) int

func (s Score) total(districts []graph.Star) (total int) {
	for _, district := range districts {
		total += s(district.Members())
	}
	return total
}

// A Cap keeps only the plans whose score is at most so much.
type Cap struct {
	Score Score
	Most  int
}

// An Ensemble is all the partitions of a question that keep within some caps. Its methods are
// exact: they fail with [ErrTooWide], [ErrTooManyStars] or the context's error rather than estimate.
type Ensemble struct {
	Graph   graph.View
	Size    int
	Options Options
	Caps    []Cap
}

// check refuses an ensemble, or scores for it, that make no sense.
func (e Ensemble) check(scores ...Score) error {
	lacksScore := func(c Cap) bool { return c.Score == nil }
	if slices.ContainsFunc(e.Caps, lacksScore) || slices.ContainsFunc(scores, func(s Score) bool { return s == nil }) {
		return errors.New("a score is nil")
	}
	return checkQuestion(e.Graph, e.Size, e.Options.Constraints)
}

// Least returns a partition with provably the least score, or false if there is none.
func (e Ensemble) Least(ctx context.Context, score Score) (plan Plan, found bool, err error) {
	if err := e.check(score); err != nil {
		return Plan{}, false, err
	}
	var stars []graph.Star
	listed := func(meter *work.Meter, f *factor.Factors) sweep.Outcome {
		stars = slices.Clone(f.Fixed)
		for _, piece := range f.Pieces {
			lowest := sweep.NewLowest(factor.Judge(piece, score))
			outcome := piece.Sweep(meter, lowest, e.Options.memory())
			if outcome != sweep.Reached {
				return outcome
			}
			best, found := lowest.Plan()
			if !found {
				return sweep.Empty
			}
			stars = append(stars, piece.Lift(best)...)
		}
		return sweep.Reached
	}
	found, err = census{listed: listed}.take(ctx, e)
	if !found {
		return Plan{}, false, err
	}
	form := e.Options.Constraints.form(e.Size)
	r := e.Options.Constraints.compile(e.Graph)
	stars = centerAll(e.Graph, form, r, stars)
	if err := checkPlan(e.Graph, form, r, stars); err != nil {
		return Plan{}, false, err
	}
	return NewPlan(stars), true, nil
}

// Best returns a partition with provably the least value of one of the program's measures, or the greatest.
// A mean or a worst part is no sum, so it asks again and again for a plan that beats the last (Dinkelbach, 1967).
func (e Ensemble) Best(ctx context.Context, by *measure.Measure, greatest bool) (plan Plan, found bool, err error) {
	const gain = 1e-8 // the least share that counts as one
	units := slices.Collect(graph.Vertices(e.Graph))
	plan, found, err = e.Least(ctx, func([]int) int { return 0 })
	for found {
		value := by.Value(plan.members())
		better := measure.Limit{Measure: by, AtLeast: greatest}
		better.Bound = value * (1 - better.Sign()*gain)
		score, _ := better.Cap(units)
		next, _, err := e.Least(ctx, score)
		if err != nil {
			return Plan{}, false, err
		}
		if by.Combination == measure.Sum {
			return next, true, nil
		}
		if !(better.Sign()*(by.Value(next.members())-value) < 0) {
			break
		}
		plan = next
	}
	return plan, found, err
}

// Together returns, for each edge of the graph, the number of partitions that
// keep its two ends in one district. It also returns the number of all.
func (e Ensemble) Together(ctx context.Context) (together map[graph.Edge]*big.Int, all *big.Int, err error) {
	if err := e.check(); err != nil {
		return nil, nil, err
	}
	t := &pairCounter{g: e.Graph, memory: e.Options.memory()}
	found, err := census{listed: t.listed}.take(ctx, e)
	if err != nil {
		return nil, nil, err
	}
	if !found {
		t.reset()
	}
	return t.together, t.all, nil
}
