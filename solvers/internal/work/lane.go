package work

import (
	"context"
	"iter"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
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
		task(&Meter{limit: math.MaxInt, checkAt: l.slice, proceed: func() int {
			if ctx.Err() != nil || !pause(struct{}{}) {
				return 0
			}
			return l.slice
		}})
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

// Each calls task for 0 to n-1 on every core, and waits.
func Each(n int, task func(i int)) {
	var taken atomic.Int64
	drain := func() {
		for i := int(taken.Add(1)); i <= n; i = int(taken.Add(1)) {
			task(i - 1)
		}
	}
	var helpers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(drain)
	}
	drain()
	helpers.Wait()
}
