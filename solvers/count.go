package solvers

import (
	"context"
	"errors"
	"math/big"

	"districts/solvers/graph"
	"districts/solvers/internal/pfaffian"
	"districts/solvers/internal/regions"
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
// It needs whole districts, so connected ones that are too many to list fail with [ErrTooManyStars].
func Tally(
	ctx context.Context, g graph.View, size int, wins func(members []int) bool, options Options,
) ([]*big.Int, error) {
	t := &tallier{ctx: ctx, wins: wins, memory: options.memory()}
	methods := census{listed: t.listed}
	if wins == nil {
		methods.grown = t.grown
	}
	found, err := methods.take(ctx, g, size, options)
	if !found {
		return nil, err
	}
	counts := t.counts
	for counts[len(counts)-1].Sign() == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts, nil
}

// A tallier has the methods of a [census] that counts.
type tallier struct {
	ctx    context.Context
	wins   func(members []int) bool // may be nil
	memory int
	counts []*big.Int // by seats
}

// seats returns how many seats a district wins.
func (t *tallier) seats(members []int) int {
	if t.wins != nil && t.wins(members) {
		return 1
	}
	return 0
}

func (t *tallier) listed(meter *work.Meter, f *factors) sweep.Outcome {
	// The fixed districts can be had in one way, and in none with fewer seats than they win.
	t.counts = nil
	for _, star := range f.fixed {
		for range t.seats(star.Members()) {
			t.counts = append(t.counts, new(big.Int))
		}
	}
	t.counts = append(t.counts, big.NewInt(1))
	for _, piece := range f.pieces {
		if count, ok := t.countPairs(piece); ok {
			t.counts = convolve(t.counts, []*big.Int{count})
			continue
		}
		var scores []int
		if t.wins != nil {
			scores = judge(piece, t.seats)
		}
		tally := sweep.NewTally(meter, scores)
		outcome := piece.arrange(meter).Sweep(meter, tally, piece.quota, t.memory)
		if outcome != sweep.Reached {
			return outcome
		}
		t.counts = convolve(t.counts, tally.Counts())
	}
	return sweep.Reached
}

// countPairs needs no sweep, and so no narrow map, if the piece's districts are pairs that form a planar graph.
func (t *tallier) countPairs(piece factor) (count *big.Int, ok bool) {
	if piece.Size != 2 || piece.Most != 2 || t.wins != nil {
		return nil, false
	}
	pairs := make([]graph.Edge, piece.Stars())
	for star := range pairs {
		members := piece.Members(int32(star))
		pairs[star] = graph.Edge{A: int(members[0]), B: int(members[1])}
	}
	return pfaffian.Count(t.ctx, graph.New(piece.Units, pairs))
}

func (t *tallier) grown(meter *work.Meter, course *regions.Course, _ graph.Piece) sweep.Outcome {
	tally := sweep.NewTally(meter, nil)
	outcome := course.Sweep(meter, tally, t.memory)
	if outcome == sweep.Reached {
		t.counts = tally.Counts()
	}
	return outcome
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
