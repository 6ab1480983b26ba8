package sweep

import (
	"math/big"
	"math/bits"
	"slices"

	"districts/solvers/internal/work"
)

// Counting adds along the moves: the ways to reach a state are the sum of the
// ways to reach the states that lead to it. To count by score, a state keeps a
// row of numbers, and a star shifts the row by its score. Sums are exact:
// a step that overflows is done again with longer numbers.

// stepsPerWord is charged to the meter for each word that a move adds.
const stepsPerWord = 2

// A block holds, for each state of a layer, the number of ways to reach it with
// each score. Numbers are runs of words, lowest first, and get another word only
// when one overflows.
type block struct {
	words  []uint64
	scores int // numbers for each state
	limbs  int // words in each number
	lowest int // the score of each state's first number
}

func (b *block) number(state int32, score int) []uint64 {
	at := (int(state)*b.scores + score) * b.limbs
	return b.words[at : at+b.limbs]
}

// widen gives every number one more word.
func (b *block) widen() {
	wide := make([]uint64, 0, len(b.words)/b.limbs*(b.limbs+1))
	for number := range slices.Chunk(b.words, b.limbs) {
		wide = append(wide, number...)
		wide = append(wide, 0)
	}
	b.words = wide
	b.limbs++
}

func toBig(number []uint64) *big.Int {
	x := new(big.Int)
	word := new(big.Int)
	for _, limb := range slices.Backward(number) {
		x.Lsh(x, 64)
		x.Or(x, word.SetUint64(limb))
	}
	return x
}

// A Tally counts partitions by the sum of their stars' scores.
type Tally struct {
	meter   *work.Meter
	scores  []int // by star; nil if none scores
	highest int   // of the scores
	ways    block
	spare   []uint64 // the words of the step before, to use again
}

// NewTally returns a tally that is ready for the steps of a sweep. Each star has
// a small score of 0 or more. With nil scores it only counts.
func NewTally(meter *work.Meter, scores []int) *Tally {
	t := &Tally{meter: meter, scores: scores, ways: block{words: []uint64{1}, scores: 1, limbs: 1}}
	if len(scores) > 0 {
		t.highest = slices.Max(scores)
	}
	return t
}

// Costs implements [Arithmetic].
func (t *Tally) Costs() *Costs { return nil }

// Step implements [Arithmetic].
func (t *Tally) Step(moves []Move, states int) int {
	first, last := t.usedScores()
	for !t.add(moves, states, first, last) {
		t.ways.widen()
	}
	t.meter.Spend(stepsPerWord * len(moves) * t.ways.scores * t.ways.limbs)
	return wordBytes * (cap(t.ways.words) + cap(t.spare) + 2*len(t.ways.words)) // the next step may need twice as much
}

// zeroed returns so many zeros, in a spare list if that is about the right size. Lists
// grow by half at a time, which leaves less garbage than append does, and shrink at the sweep's end.
func zeroed(spare []uint64, length int) []uint64 {
	const tooRoomy = 64 // times the length
	if length > cap(spare) || tooRoomy*length < cap(spare) {
		return make([]uint64, length, length+length/2)
	}
	clear(spare[:length])
	return spare[:length]
}

// usedScores returns the range of scores that any state has ways for.
func (t *Tally) usedScores() (first, last int) {
	used := func(score int) bool {
		for state := range int32(len(t.ways.words) / t.ways.scores / t.ways.limbs) {
			if slices.Max(t.ways.number(state, score)) != 0 {
				return true
			}
		}
		return false
	}
	last = t.ways.scores - 1
	for last > 0 && !used(last) {
		last--
	}
	for first < last && !used(first) {
		first++
	}
	return first, last
}

// add carries the ways along the moves, or reports that a number overflowed.
func (t *Tally) add(moves []Move, states, first, last int) bool {
	from := &t.ways
	to := block{scores: last - first + 1, limbs: from.limbs, lowest: from.lowest + first}
	length := to.scores * to.limbs // the words that a move carries
	to.scores += t.highest         // room to shift into
	to.words = zeroed(t.spare, states*to.scores*to.limbs)
	var overflow uint64
	for _, move := range moves {
		score := 0
		if t.scores != nil && move.Star >= 0 {
			score = t.scores[move.Star]
		}
		sums := to.number(move.To, score)[:length]
		terms := from.number(move.From, first)[:length]
		if to.limbs == 1 { // the usual case, with no carry between words
			for i, ways := range terms {
				sum, carry := bits.Add64(sums[i], ways, 0)
				sums[i] = sum
				overflow |= carry
			}
			continue
		}
		for at := 0; at < length; at += to.limbs {
			var carry uint64
			for i := at; i < at+to.limbs; i++ {
				sums[i], carry = bits.Add64(sums[i], terms[i], carry)
			}
			overflow |= carry
		}
	}
	if overflow != 0 {
		t.spare = to.words
		return false
	}
	t.spare = from.words
	t.ways = to
	return true
}

// Count returns the number of partitions of a sweep without scores that has reached its end.
func (t *Tally) Count() *big.Int { return toBig(t.ways.words) }

// Counts returns how many partitions have each total score, once the sweep has reached its end.
func (t *Tally) Counts() []*big.Int { return t.countsOf(0) }

func (t *Tally) countsOf(state int32) []*big.Int {
	counts := make([]*big.Int, t.ways.lowest+t.ways.scores)
	for score := range counts {
		counts[score] = new(big.Int)
		if score >= t.ways.lowest {
			counts[score] = toBig(t.ways.number(state, score-t.ways.lowest))
		}
	}
	return counts
}
