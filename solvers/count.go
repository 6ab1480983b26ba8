package solvers

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"districts/solvers/graph"
	"districts/solvers/internal/factor"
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
	return Ensemble{Graph: g, Size: size, Options: options}.Count(ctx)
}

// Tally is [Count] by seats: entry k is the number of partitions in which
// exactly k districts win. It is empty if there is no partition, and otherwise
// ends with the most that win. Wins is given members in rising order, and must not keep them.
// It needs whole districts, so connected ones fail with [ErrTooManyStars] if they
// are too many to list, and their partitions too many to go through.
func Tally(
	ctx context.Context, g graph.View, size int, wins func(members []int) bool, options Options,
) ([]*big.Int, error) {
	var seats Score
	if wins != nil {
		seats = func(members []int) int {
			if wins(members) {
				return 1
			}
			return 0
		}
	}
	tallies, err := Ensemble{Graph: g, Size: size, Options: options}.tally(ctx, []Score{seats})
	if err != nil {
		return nil, err
	}
	return tallies[0], nil
}

// Count is the function [Count] within the caps.
func (e Ensemble) Count(ctx context.Context) (*big.Int, error) {
	tallies, err := e.tally(ctx, []Score{nil})
	if err != nil {
		return nil, err
	}
	if len(tallies[0]) == 0 {
		return new(big.Int), nil
	}
	return tallies[0][0], nil
}

// Tally counts by each of some scores, in one sweep. In a score's tally, entry k is the number of
// partitions that score k. It is empty if there is none, and otherwise ends with the highest.
// A district may score from 0 to 1,000.
func (e Ensemble) Tally(ctx context.Context, scores ...Score) ([][]*big.Int, error) {
	if err := e.check(scores...); err != nil || len(scores) == 0 {
		return nil, err
	}
	return e.tally(ctx, scores)
}

// maxScore bounds a district's score, since every state of a tally keeps a number for each total.
const maxScore = 1000

// tally also takes one nil score, which only counts.
func (e Ensemble) tally(ctx context.Context, scores []Score) ([][]*big.Int, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	t := &tallier{ctx: ctx, scores: scores, memory: e.Options.memory()}
	methods := census{listed: t.listed}
	if t.onlyCounts() {
		methods.grown = t.grown
	}
	found, err := methods.take(ctx, e)
	if t.isOutOfRange {
		return nil, fmt.Errorf("a district's score is not from 0 to %d", maxScore)
	}
	if !found {
		return make([][]*big.Int, len(scores)), err
	}
	for i, counts := range t.counts {
		for len(counts) > 0 && counts[len(counts)-1].Sign() == 0 {
			counts = counts[:len(counts)-1]
		}
		t.counts[i] = counts
	}
	return t.counts, nil
}

// A tallier has the methods of a [census] that counts.
type tallier struct {
	ctx          context.Context
	scores       []Score
	memory       int
	counts       [][]*big.Int // by score, then total
	isOutOfRange bool
}

func (t *tallier) onlyCounts() bool { return t.scores[0] == nil }

// checked returns a score that notes a value out of range, and gives 0 for it.
func (t *tallier) checked(score Score) Score {
	return func(members []int) int {
		if score == nil {
			return 0
		}
		value := score(members)
		if value < 0 || value > maxScore {
			t.isOutOfRange = true
			return 0
		}
		return value
	}
}

func (t *tallier) listed(meter *work.Meter, f *factor.Factors) sweep.Outcome {
	// The fixed districts can be had in one way, and in none with a lower score than theirs.
	t.counts = make([][]*big.Int, len(t.scores))
	for i, score := range t.scores {
		for range t.checked(score).total(f.Fixed) {
			t.counts[i] = append(t.counts[i], new(big.Int))
		}
		t.counts[i] = append(t.counts[i], big.NewInt(1))
	}
	for _, piece := range f.Pieces {
		if count, ok := t.countPairs(piece); ok {
			t.counts[0] = sweep.Convolve(t.counts[0], []*big.Int{count})
			continue
		}
		if t.talliedByHalves(meter, piece) {
			continue
		}
		outcome := t.sweep(meter, piece)
		if outcome != sweep.Reached {
			return outcome
		}
	}
	return sweep.Reached
}

// sweep takes a piece's partitions into the counts.
func (t *tallier) sweep(meter *work.Meter, piece factor.Piece) sweep.Outcome {
	var tallies []*sweep.Tally
	var all sweep.Several
	for _, score := range t.scores {
		var byStar []int
		if score != nil {
			byStar = factor.Judge(piece, t.checked(score))
		}
		tally := sweep.NewTally(meter, byStar)
		tallies = append(tallies, tally)
		all = append(all, tally)
	}
	outcome := piece.Sweep(meter, all, t.memory)
	if outcome == sweep.Reached {
		for i, tally := range tallies {
			t.counts[i] = sweep.Convolve(t.counts[i], tally.Counts())
		}
	}
	return outcome
}

// longPiece is the units from which a tally takes so long that it is worth seeing whether the piece is narrow.
const longPiece = 1000

// talliedByHalves takes a long, narrow piece's partitions into the counts, and reports whether it was one.
func (t *tallier) talliedByHalves(meter *work.Meter, piece factor.Piece) bool {
	if t.onlyCounts() || piece.Units < longPiece {
		return false
	}
	const memoryShare = 16 // a narrow piece's moves take little
	track, _ := piece.Track(meter, t.memory/memoryShare)
	record, isPlain := track.(*sweep.Record)
	if !isPlain || !record.IsLongAndNarrow() {
		return false
	}
	for i, score := range t.scores {
		counts := record.TallyByHalves([2]*work.Meter{meter, work.New(t.ctx)}, factor.Judge(piece, t.checked(score)))
		if counts == nil {
			return false // and the sweep that follows is stopped too
		}
		t.counts[i] = sweep.Convolve(t.counts[i], counts)
	}
	return true
}

// countPairs needs no sweep, and so no narrow map, if the piece's districts are pairs that form a planar graph.
func (t *tallier) countPairs(piece factor.Piece) (count *big.Int, ok bool) {
	if piece.Size != 2 || piece.Most != 2 || piece.Caps != nil || !t.onlyCounts() {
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
		t.counts = [][]*big.Int{tally.Counts()}
	}
	return outcome
}
