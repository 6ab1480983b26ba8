package work

import (
	"context"
	"iter"
	"math"
)

// A Lane is a task that runs a slice at a time, pausing inside [Meter.Spend].
// Between slices its state is at rest and may be read or changed.
type Lane struct {
	resume func() (struct{}, bool)
	stop   func()
	slice  int
	done   bool
}

// NewLane prepares a task. It must be stopped when no longer needed.
func NewLane(ctx context.Context, task func(*Meter)) *Lane {
	l := &Lane{}
	l.resume, l.stop = iter.Pull(func(pause func(struct{}) bool) {
		nextSlice := func() int {
			if ctx.Err() != nil {
				return 0
			}
			resumed := pause(struct{}{})
			if !resumed {
				return 0
			}
			return l.slice
		}
		task(&Meter{limit: math.MaxInt, checkAt: l.slice, proceed: nextSlice})
	})
	return l
}

// Run gives the task a slice of steps.
func (l *Lane) Run(slice int) {
	l.slice = slice
	_, paused := l.resume()
	l.done = !paused
}

// Done reports whether the task has returned.
func (l *Lane) Done() bool { return l.done }

// Stop makes the task's meter refuse all work, and waits for it to return.
func (l *Lane) Stop() {
	l.stop()
	l.done = true
}
