package sweep

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"districts/solvers/internal/work"
)

// To draw a partition, draw a number below their count and walk back from the
// final state. The moves into a state share out its numbers, each getting as
// many as there are ways to reach the move's start. The number in hand is always
// below the ways of the state in hand, and each number leads to its own partition.

// A Diagram is a counting sweep with all its steps kept. That numbers the
// partitions, so that one can be drawn by drawing its number.
type Diagram struct {
	*Tally
	steps []step
	bytes int
}

// A step is one unit's moves, grouped by the state that they lead to.
type step struct {
	before block   // the ways to reach each state that the moves start from
	start  []int32 // the moves into a state are into[start[state]:start[state+1]]
	into   []choice
}

func (s *step) bytes() int {
	return wordBytes*len(s.before.words) + indexBytes*len(s.start) + choiceBytes*len(s.into)
}

// Step implements [Arithmetic].
func (d *Diagram) Step(moves []Move, states int) int {
	s := step{before: d.ways, start: make([]int32, states+2), into: make([]choice, len(moves))}
	s.before.words = slices.Clone(s.before.words)
	// A counting sort. Sizes are entered two places on, so that summing them and
	// then filling the groups leaves each start in its own place.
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
	d.steps = append(d.steps, s)
	d.bytes += s.bytes()
	return d.bytes + d.Tally.Step(moves, states)
}

// NewDiagram returns a diagram that is ready for the steps of a sweep.
func NewDiagram(meter *work.Meter) *Diagram { return &Diagram{Tally: NewTally(meter, nil)} }

// Bytes returns about how much memory the diagram holds.
func (d *Diagram) Bytes() int { return d.bytes }

// AppendDrawn appends the stars of a partition drawn exactly uniformly, last first.
func (d *Diagram) AppendDrawn(plan []int32, random *rand.Rand) []int32 {
	number := below(d.ways.words, random)
	state := int32(0)
	for at := len(d.steps) - 1; at >= 0; at-- {
		s := &d.steps[at]
		for _, move := range s.into[s.start[state]:s.start[state+1]] {
			ways := s.before.number(move.from, 0)
			if !less(number, ways) {
				subtract(number, ways)
				continue
			}
			state = move.from
			if move.star >= 0 {
				plan = append(plan, move.star)
			}
			break
		}
	}
	return plan
}

// below draws numbers of the limit's length in bits until one is under it.
func below(limit []uint64, random *rand.Rand) []uint64 {
	number := make([]uint64, len(limit))
	top := len(limit) - 1
	for limit[top] == 0 {
		top--
	}
	for {
		for i := range top + 1 {
			number[i] = random.Uint64()
		}
		number[top] >>= bits.LeadingZeros64(limit[top])
		if less(number, limit) {
			return number
		}
	}
}

// less and subtract take an a that has at least as many words as b.
func less(a, b []uint64) bool {
	for i := len(a) - 1; i >= 0; i-- {
		if i >= len(b) && a[i] != 0 {
			return false
		}
		if i < len(b) && a[i] != b[i] {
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
