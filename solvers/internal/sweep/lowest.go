package sweep

import (
	"math"
	"slices"
)

// Lowest is the [Arithmetic] that finds a partition of the least total score. Unlike
// [Order.Cheapest] it takes whole numbers of either sign, and can follow a [Track].
type Lowest struct {
	scores []int // by star
	totals []int // the least with which each state is reached
	trail
}

// unreached is the total of a state that no path leads to, as some cells of a capped track are.
const unreached = math.MaxInt

// NewLowest returns an arithmetic that is ready for the steps of a sweep.
func NewLowest(scores []int) *Lowest { return &Lowest{scores: scores, totals: []int{0}} }

// Costs implements [Arithmetic].
func (l *Lowest) Costs() *Costs { return nil }

// Step implements [Arithmetic].
func (l *Lowest) Step(moves []Move, states int) int {
	totals := slices.Repeat([]int{unreached}, states)
	best := make([]choice, states)
	for _, move := range moves {
		total := l.totals[move.From]
		if total == unreached {
			continue
		}
		if move.Star >= 0 {
			total += l.scores[move.Star]
		}
		if total < totals[move.To] {
			totals[move.To] = total
			best[move.To] = choice{move.From, move.Star}
		}
	}
	l.totals = totals
	return l.keep(best) + 2*wordBytes*states
}

// Plan returns the stars of the partition once the sweep has reached its end, or false if no path did.
func (l *Lowest) Plan() (plan []int32, found bool) {
	if l.totals[0] == unreached {
		return nil, false
	}
	return l.plan(), true
}
