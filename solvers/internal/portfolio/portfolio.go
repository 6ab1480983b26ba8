// Package portfolio shares the cores among methods that race on one problem, since no
// one method wins (Gomes and Selman, "Algorithm portfolios", 2001). It knows none of them.
//
// Each method runs in a lane. Lanes take slices of counted steps in rounds, and what they
// find is merged between rounds. A run is therefore the same on any number of cores.
//
// There is one rule. A lane's share of a round decays as its last gain recedes, down to a
// floor, and a gain restores it. A lane that is converging keeps its full share meanwhile.
package portfolio

import (
	"context"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/internal/work"
)

// A lower floor gives a leading method more of the cores, and delays a proof that comes from another.
const (
	fullShare  = 32
	floorShare = 2
)

// Short rounds pass findings on sooner, and long ones lose less to waiting for the slowest lane.
const (
	firstRound    = 2 * work.Millisecond
	longestRound  = 40 * work.Millisecond
	roundGrowth   = 4 // a round grows by one part in so many
	shortestSlice = 20 * work.Microsecond
)

// A Lane is one method at work. Its meter pauses the method at the end of each slice.
type Lane struct {
	*work.Meter
	// Converging is set by a method while it has reason to expect a gain, as a prover does whose bound is closing in.
	Converging bool

	task      *work.Task
	age       int // steps of all the rounds that it has been in
	ageAtGain int
}

// Start prepares the lane to run a method. It must be stopped when no longer needed.
func (l *Lane) Start(ctx context.Context, method func()) {
	l.task = work.NewTask(ctx, func(meter *work.Meter) {
		l.Meter = meter
		method()
	})
}

// Gained says that the lane's last slice gave a better plan or bound.
func (l *Lane) Gained() { l.ageAtGain = l.age }

// Done reports whether the method has returned.
func (l *Lane) Done() bool { return l.task.Done() }

// Stop makes the lane's meter refuse all work, and waits for the method to return.
func (l *Lane) Stop() { l.task.Stop() }

func (l *Lane) share() int {
	if l.Converging || l.age == 0 {
		return fullShare
	}
	recency := float64(l.ageAtGain) / float64(l.age)
	return max(floorShare, int(fullShare*recency))
}

// A Scheduler runs rounds. The zero value is ready.
type Scheduler struct {
	// Spent is the steps of all rounds so far.
	Spent int
	round int
}

// Round gives each lane its share. The longest go first, so that the cores finish together.
func (s *Scheduler) Round(lanes []*Lane) {
	s.round = min(max(firstRound, s.round+s.round/roundGrowth), longestRound)
	slices.SortStableFunc(lanes, func(a, b *Lane) int { return b.share() - a.share() })
	shares := 0
	for _, l := range lanes {
		shares += l.share()
	}
	parallel.Each(len(lanes), func(i int) {
		l := lanes[i]
		l.task.Run(max(shortestSlice, s.round*l.share()/shares))
		l.age += s.round
	})
	s.Spent += s.round
}
