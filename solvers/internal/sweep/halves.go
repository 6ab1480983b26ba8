package sweep

// A tally of n districts keeps up to n numbers of n digits for n steps, so its time is cubic. Two
// halves, swept towards each other, take an eighth of it each. Their rows are polynomials, and the
// whole is the sum of their products over the states where they meet.

import (
	"math/big"

	"github.com/remyoudompheng/bigfft"

	"districts/internal/parallel"
	"districts/solvers/internal/work"
)

// IsLongAndNarrow reports whether a trimmed record is tallied sooner by halves, at a product for each middle state.
func (r *Record) IsLongAndNarrow() bool {
	const stepsPerState = 40
	return r.Len() > 0 && stepsPerState*r.states[r.Len()/2] <= r.Len()
}

// TallyByHalves returns what [Tally.Counts] would, or nil if a meter stops. Each half has a meter of its own.
func (r *Record) TallyByHalves(meters [2]*work.Meter, scores []int) []*big.Int {
	middle := r.Len() / 2
	ahead, behind := NewTally(meters[0], scores), NewTally(meters[1], scores)
	parallel.All(func() {
		for step := 0; step <= middle && meters[0].Running(); step++ {
			ahead.Step(r.Moves(step))
		}
	}, func() {
		for step := r.Len() - 1; step > middle && meters[1].Running(); step-- {
			var reversed []Move
			for _, move := range r.moves[step] {
				reversed = append(reversed, Move{move.To, move.From, move.Star})
			}
			behind.Step(reversed, r.statesBefore(step))
		}
	})
	var counts []*big.Int
	for state := range int32(r.states[middle]) {
		if !meters[0].Running() || !meters[1].Running() {
			return nil
		}
		for score, count := range Convolve(ahead.countsOf(state), behind.countsOf(state)) {
			if score == len(counts) {
				counts = append(counts, new(big.Int))
			}
			counts[score].Add(counts[score], count)
		}
	}
	return counts
}

// Convolve returns the tally of two independent parts together: their scores add, and their counts multiply.
// Each tally is packed into one number, so that one product does it all (Kronecker substitution).
func Convolve(a, b []*big.Int) []*big.Int {
	width := mostWords(a) + mostWords(b) + 1 // the last word takes the carries of a sum
	product := bigfft.Mul(packed(a, width), packed(b, width)).Bits()
	counts := make([]*big.Int, len(a)+len(b)-1)
	for score := range counts {
		from, to := min(score*width, len(product)), min((score+1)*width, len(product))
		counts[score] = new(big.Int).SetBits(product[from:to:to])
	}
	return counts
}

func mostWords(counts []*big.Int) (words int) {
	for _, count := range counts {
		words = max(words, len(count.Bits()))
	}
	return words
}

func packed(counts []*big.Int, width int) *big.Int {
	words := make([]big.Word, len(counts)*width)
	for score, count := range counts {
		copy(words[score*width:], count.Bits())
	}
	return new(big.Int).SetBits(words)
}
