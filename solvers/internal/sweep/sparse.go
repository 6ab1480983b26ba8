package sweep

import (
	"slices"

	"districts/solvers/internal/work"
)

// A cap on a real figure has costs so fine that its boxes would be vast, and nearly empty.
// Then a state is split only by the allowances that some path leaves it.

// coarsest is the largest cost for which boxes are tried.
const coarsest = 1 << 20

func (c Cap) isFine() bool {
	return slices.ContainsFunc(c.Costs, func(cost int) bool { return max(cost, -cost) > coarsest })
}

// allowanceBytes is what a split state costs while its layer is made.
const allowanceBytes = 64

// under returns the paths of a trimmed record that keep within a cap.
func (r *Record) under(meter *work.Meter, limit Cap, memory int) (*Record, Outcome) {
	type allowance struct {
		state int32 // of the new record
		left  int
	}
	needed := r.needs(limit)
	kept := &Record{}
	before := [][]allowance{{{0, limit.Most}}}
	for step, moves := range r.moves {
		after := make([][]allowance, r.states[step])
		numbers := map[allowance]int32{} // by the old state
		var split []Move
		for _, move := range moves {
			need := needed[step+1][move.To]
			for _, from := range before[move.From] {
				to := allowance{move.To, min(from.left-limit.cost(move.Star), need.high)}
				if to.left < need.low {
					continue
				}
				if _, isKnown := numbers[to]; !isKnown {
					after[move.To] = append(after[move.To], allowance{int32(len(numbers)), to.left})
					numbers[to] = int32(len(numbers))
				}
				split = append(split, Move{from.state, numbers[to], move.Star})
			}
			if !meter.Spend(allowanceBytes * len(before[move.From])) {
				return nil, Stopped
			}
			if r.bytes+kept.bytes+2*moveBytes*len(split)+allowanceBytes*len(numbers) > memory {
				return nil, TooWide
			}
		}
		if len(split) == 0 {
			return nil, Empty
		}
		kept.Step(split, len(numbers))
		before = after
	}
	return kept, Reached
}

// needs returns what the ways on from each state cost, layer by layer.
func (r *Record) needs(limit Cap) [][]span {
	needed := make([][]span, r.Len()+1)
	needed[r.Len()] = []span{{}}
	for step, moves := range slices.Backward(r.moves) {
		needed[step] = slices.Repeat([]span{emptySpan}, r.statesBefore(step))
		for _, move := range moves {
			needed[step][move.From].cover(needed[step+1][move.To], limit.cost(move.Star))
		}
	}
	return needed
}
