package sweep

import (
	"math/big"
	"math/bits"
	"slices"

	"districts/solvers/internal/work"
)

// The partitions that make a move are the ways to reach its start times the ways
// on from its end. So one pass forwards and one backwards count the partitions
// that hold each star. None of these exceeds the count of all, so the backward pass
// keeps only as many words as that has: what overflows is never part of an answer.

// A history is a counting sweep that keeps the ways before each step.
type history struct {
	*Tally
	before []block
	bytes  int
}

func (h *history) Step(moves []Move, states int) int {
	ways := h.ways
	ways.words = slices.Clone(ways.words)
	h.before = append(h.before, ways)
	h.bytes += wordBytes * len(ways.words)
	return h.bytes + h.Tally.Step(moves, states)
}

// Through returns how many paths of a track hold each of so many stars, and how many there are in all.
func Through(meter *work.Meter, track Track, stars, memory int) (holding []*big.Int, all *big.Int, _ Outcome) {
	h := &history{Tally: NewTally(meter, nil)}
	outcome := Play(meter, track, h, memory)
	if outcome != Reached {
		return nil, nil, outcome
	}
	limbs := h.ways.limbs
	numbers := func(count int) block { return block{words: make([]uint64, count*limbs), scores: 1, limbs: limbs} }
	one := []uint64{1}
	sums := numbers(stars)
	onward := numbers(1)
	onward.words[0] = 1
	for step, reaching := range slices.Backward(h.before) {
		moves, _ := track.Moves(step)
		if !meter.Spend(stepsPerReplay * len(moves) * limbs * limbs) {
			return nil, nil, Stopped
		}
		earlier := numbers(len(reaching.words) / reaching.limbs)
		for _, move := range moves {
			on := onward.number(move.To, 0)
			addProduct(earlier.number(move.From, 0), one, on)
			if move.Star >= 0 {
				addProduct(sums.number(move.Star, 0), reaching.number(move.From, 0), on)
			}
		}
		onward = earlier
	}
	for star := range int32(stars) {
		holding = append(holding, toBig(sums.number(star, 0)))
	}
	return holding, h.Count(), Reached
}

// addProduct adds a times b to a sum as long as b, and drops what overflows.
func addProduct(sum, a, b []uint64) {
	for i, factor := range a {
		var carry uint64
		for j := range len(sum) - i {
			high, low := bits.Mul64(factor, b[j])
			low, over := bits.Add64(low, carry, 0)
			high += over
			sum[i+j], over = bits.Add64(sum[i+j], low, 0)
			carry = high + over
		}
	}
}
