package solvers

import (
	"context"
	"errors"
	"math/big"

	"districts/solvers/graph"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// ErrTooWide says that an exact sweep of the graph would not fit in memory.
var ErrTooWide = errors.New("the map is too wide to sweep within the memory")

// Count returns the exact number of partitions. A partition is a set of
// districts, however many of a district's units could be its center. It fails
// with [ErrTooWide], [ErrTooManyStars] or the context's error rather than estimate.
func Count(ctx context.Context, g graph.View, size int, options Options) (*big.Int, error) {
	counts, err := Tally(ctx, g, size, nil, options)
	if err != nil {
		return nil, err
	}
	if len(counts) == 0 {
		return new(big.Int), nil
	}
	return counts[0], nil
}

// Tally is [Count] by seats: entry k is the number of partitions in which
// exactly k districts win. It is empty if there is no partition, and otherwise
// ends with the most that win. Wins is given members in rising order, and must not keep them.
func Tally(
	ctx context.Context, g graph.View, size int, wins func(members []int) bool, options Options,
) ([]*big.Int, error) {
	f, err := factorise(ctx, g, size, options.Constraints)
	if f == nil {
		return nil, err
	}
	// The fixed districts can be had in one way, and in none with fewer seats than they win.
	var counts []*big.Int
	for _, star := range f.fixed {
		if wins != nil && wins(star.Members()) {
			counts = append(counts, new(big.Int))
		}
	}
	counts = append(counts, big.NewInt(1))
	meter := work.New(ctx)
	for _, piece := range f.pieces {
		var scores []bool
		if wins != nil {
			scores = judge(piece, wins)
		}
		more, outcome := sweep.Arrange(meter, piece.Problem).Tally(meter, scores, options.memory())
		if outcome != sweep.Reached {
			return nil, unswept(ctx, g, size, options, outcome)
		}
		counts = convolve(counts, more)
	}
	for counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts, nil
}

// unswept returns nil if there is provably no partition, and else why the sweep gave no answer.
func unswept(ctx context.Context, g graph.View, size int, options Options, outcome sweep.Outcome) error {
	switch outcome {
	case sweep.Empty:
		return nil
	case sweep.Stopped:
		return ctx.Err()
	}
	// Search can prove a count of zero where no sweep fits.
	result, err := Solve(ctx, g, size, Options{Constraints: options.Constraints, Memory: options.Memory, Decide: true})
	if err == nil && result.Verdict != Impossible {
		return ErrTooWide
	}
	return err
}

// convolve returns the tally of two independent pieces together: their seats add, and their counts multiply.
func convolve(a, b []*big.Int) []*big.Int {
	product := make([]*big.Int, len(a)+len(b)-1)
	term := new(big.Int)
	for k := range product {
		product[k] = new(big.Int)
		for i := max(0, k-len(b)+1); i <= min(k, len(a)-1); i++ {
			product[k].Add(product[k], term.Mul(a[i], b[k-i]))
		}
	}
	return product
}
