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
	share   int // of the next round
}

// offer hands in a plan that places every required unit.
func (l *lane) offer(plan []int32) {
	if !l.offered || len(plan) > len(l.plan) {
		l.plan = plan
		l.offered = true
	}
}

// prove hands in a bound: no plan has more districts.
func (l *lane) prove(districts int) { l.bound = min(l.bound, districts) }

// wait lets the other lanes go first, for so many steps an entry, and reports whether to go on.
func (l *lane) wait(p *piece, stepsEach int) bool { return l.Spend(stepsEach * p.Entries()) }

// fade takes a third off the lane's share, down to the least that its method gets.
func (l *lane) fade() { l.share = max(l.share*2/3, l.method.leastShare) }
