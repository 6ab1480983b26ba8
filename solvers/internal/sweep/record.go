package sweep

import (
	"slices"

	"districts/solvers/internal/work"
)

// A sweep cannot tell which of its states lead to a partition until it ends, and
// most do not. Once its moves are kept, one pass backwards drops the dead ends,
// and what is left can be run again, in either direction, at little cost.

// stepsPerReplay is charged to the meter for each kept move that is looked at.
const stepsPerReplay = 5

// A Track is a sweep that has reached its end, and can be run again.
type Track interface {
	// Len returns the number of steps.
	Len() int
	// Moves returns a step's moves, and how many states they lead to. The next call may reuse the slice.
	Moves(step int) (moves []Move, states int)
	// Bytes returns about how much memory the track holds.
	Bytes() int
}

// A Record is the [Arithmetic] that keeps every move. After [Record.Trim] it is a [Track].
type Record struct {
	moves  [][]Move // by step
	states []int    // after each step
	bytes  int
}

// Costs implements [Arithmetic].
func (r *Record) Costs() *Costs { return nil }

// Step implements [Arithmetic].
func (r *Record) Step(moves []Move, states int) int {
	r.moves = append(r.moves, slices.Clone(moves))
	r.states = append(r.states, states)
	r.bytes += moveBytes * len(moves)
	return r.bytes
}

// Len implements [Track].
func (r *Record) Len() int { return len(r.moves) }

// Moves implements [Track].
func (r *Record) Moves(step int) ([]Move, int) { return r.moves[step], r.states[step] }

// Bytes implements [Track].
func (r *Record) Bytes() int { return r.bytes }

// statesBefore returns how many states a step's moves start from.
func (r *Record) statesBefore(step int) int {
	if step == 0 {
		return 1
	}
	return r.states[step-1]
}

// Trim drops the states from which the end cannot be reached, and numbers the rest again.
func (r *Record) Trim(meter *work.Meter) {
	const dead = 0
	after := []int32{1} // each state's new number plus one
	alive := 1
	r.bytes = 0
	for step, moves := range slices.Backward(r.moves) {
		meter.Spend(stepsPerReplay * len(moves))
		before := make([]int32, r.statesBefore(step))
		r.states[step] = alive
		alive = 0
		kept := moves[:0]
		for _, move := range moves {
			if after[move.To] == dead {
				continue
			}
			if before[move.From] == dead {
				alive++
				before[move.From] = int32(alive)
			}
			kept = append(kept, Move{before[move.From] - 1, after[move.To] - 1, move.Star})
		}
		r.moves[step] = slices.Clone(kept)
		r.bytes += moveBytes * len(kept)
		after = before
	}
}

// Play gives every step of a track to an arithmetic without costs, within about so many bytes.
func Play(meter *work.Meter, track Track, arithmetic Arithmetic, memory int) Outcome {
	if several, ok := arithmetic.(Several); ok { // one at a time, they need less memory
		for _, one := range several {
			outcome := Play(meter, track, one, memory)
			if outcome != Reached {
				return outcome
			}
		}
		return Reached
	}
	for step := range track.Len() {
		moves, states := track.Moves(step)
		held := arithmetic.Step(moves, states)
		if !meter.Spend(stepsPerReplay * len(moves)) {
			return Stopped
		}
		if held+held/growthShare+track.Bytes() > memory {
			return TooWide
		}
	}
	return Reached
}

// Several arithmetics without costs can share one sweep.
type Several []Arithmetic

// Costs implements [Arithmetic].
func (Several) Costs() *Costs { return nil }

// Step implements [Arithmetic].
func (s Several) Step(moves []Move, states int) (bytes int) {
	for _, arithmetic := range s {
		bytes += arithmetic.Step(moves, states)
	}
	return bytes
}
