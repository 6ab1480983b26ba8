package engine

import "districts/solvers/internal/work"

// fullShare is a lane's usual share of a round. A lane can sink to one part in so many.
const fullShare = 16

// A lane is one method at work, and what it has found since the last merge.
type lane struct {
	*work.Lane
	*work.Meter
	method  method
	plan    []int32
	offered bool
	bound   int
	leads   bool // it is likely to settle the piece, so the others make way
	share   int  // of the next round
	earned  int  // a share that it keeps for now, whatever the piece
}

// offer hands in a plan that places every required unit.
// One with too many districts is passed over.
func (l *lane) offer(p *piece, plan []int32) {
	if p.HasRoom(len(plan)) && (!l.offered || p.Score(plan) > p.Score(l.plan)) {
		l.plan = plan
		l.offered = true
	}
}

// prove hands in a bound: no plan scores more.
func (l *lane) prove(p *piece, score int) { l.bound = min(l.bound, p.RoundDown(score)) }

// wait lets the other lanes go first, for so many steps an entry, and reports whether to go on.
func (l *lane) wait(p *piece, stepsEach int) bool { return l.Spend(stepsEach * p.Entries()) }

// fade takes a third off the lane's share, but leaves it at least so much.
func (l *lane) fade(least int) { l.share = max(l.share*2/3, least, l.earned) }
