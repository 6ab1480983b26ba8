package engine

import "districts/solvers/internal/cover"

// A lane is one method at work on a piece, and what it has found since the last merge.
type lane struct {
	track
	piece   *cover.Problem
	seed    uint64
	plan    []int32
	offered bool
	bound   int
}

// offer hands in a plan that places every required unit.
// One with too many districts is passed over.
func (l *lane) offer(plan []int32) {
	if l.piece.HasRoom(len(plan)) && (!l.offered || l.piece.Score(plan) > l.piece.Score(l.plan)) {
		l.plan = plan
		l.offered = true
	}
}

// prove hands in a bound: no plan scores more.
func (l *lane) prove(score int) { l.bound = min(l.bound, l.piece.RoundDown(score)) }

// proveLeftovers hands in a proof that every plan leaves so many units over.
func (l *lane) proveLeftovers(leftovers int) { l.prove(l.piece.Units - leftovers) }

// setUpSteps is about what a method's tables cost to build, for each entry.
const setUpSteps = 50

// paySetUp spends the steps of a set-up before it is made, so a cheaper method may
// settle the piece first. It reports whether to go on.
func (l *lane) paySetUp() bool { return l.Converging || l.Spend(setUpSteps*l.piece.Entries()) }
