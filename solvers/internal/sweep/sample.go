package sweep

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"districts/solvers/internal/work"
)

// A Diagram is a counting sweep with all its steps kept. That numbers the
// partitions, so that one can be drawn by drawing its number.
type Diagram struct {
	*tally
	steps []step
	bytes int
}

type step struct {
	before block
	start  []int32 // the moves into a state are into[start[state]:start[state+1]]
	into   []choice
}

// Step implements [Arithmetic].
func (d *Diagram) Step(moves []Move, states int) int {
	s := step{before: d.ways, start: make([]int32, states+2), into: make([]choice, len(moves))}
	s.before.words = slices.Clone(s.before.words)
	for _, move := range moves {
		s.start[move.To+2]++
	}
	for state := range states {
		s.start[state+2] += s.start[state+1]
	}
	for _, move := range moves {
		s.into[s.start[move.To+1]] = choice{move.From, move.Star}
		s.start[move.To+1]++
	}
	d.steps, d.bytes = append(d.steps, s), d.bytes+8*len(s.before.words)+4*len(s.start)+8*len(s.into)
	return d.bytes + d.tally.Step(moves, states)
}

// Diagram returns the diagram of all partitions, when the outcome is Reached.
func (o *Order) Diagram(meter *work.Meter, memory int) (*Diagram, Outcome) {
	d := &Diagram{tally: newTally(meter, nil)}
	return d, o.Sweep(meter, d, memory)
}

// Count returns the number of partitions.
func (d *Diagram) Count() *big.Int { return toBig(d.ways.words) }

// Bytes returns about how much memory the diagram holds.
func (d *Diagram) Bytes() int { return d.bytes }

// AppendDrawn appends the stars of a partition drawn exactly uniformly.
func (d *Diagram) AppendDrawn(plan []int32, random *rand.Rand) []int32 {
	number, state := below(d.ways.words, random), int32(0)
	for at := len(d.steps) - 1; at >= 0; at-- {
		s := &d.steps[at]
		for _, move := range s.into[s.start[state]:s.start[state+1]] {
			if ways := s.before.number(move.from, 0); !less(number, ways) {
				subtract(number, ways)
				continue
			}
			if state = move.from; move.star >= 0 {
				plan = append(plan, move.star)
			}
			break
		}
	}
	return plan
}

// below draws numbers of the limit's length in bits until one is under it.
func below(limit []uint64, random *rand.Rand) []uint64 {
	number, top := make([]uint64, len(limit)), len(limit)-1
	for limit[top] == 0 {
		top--
	}
	for {
		for i := range top + 1 {
			number[i] = random.Uint64()
		}
		if number[top] >>= bits.LeadingZeros64(limit[top]); less(number, limit) {
			return number
		}
	}
}

// less and subtract take an a that has at least as many words as b.
func less(a, b []uint64) bool {
	for i := len(a) - 1; i >= 0; i-- {
		if i >= len(b) && a[i] != 0 {
			return false
		} else if i < len(b) && a[i] != b[i] {
			return a[i] < b[i]
		}
	}
	return false
}

func subtract(a, b []uint64) {
	var borrow uint64
	for i := range a {
		var word uint64
		if i < len(b) {
			word = b[i]
		}
		a[i], borrow = bits.Sub64(a[i], word, borrow)
	}
}
