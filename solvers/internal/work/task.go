package work

import (
	"context"
	"iter"
	"math"
)

// A Task runs a slice at a time, pausing inside [Meter.Spend].
// Between slices its state is at rest and may be read or changed.
type Task struct {
	resume func() (struct{}, bool)
	stop   func()
	slice  int
	done   bool
}

// NewTask prepares a task. It must be stopped when no longer needed.
func NewTask(ctx context.Context, task func(*Meter)) *Task {
	t := &Task{}
	t.resume, t.stop = iter.Pull(func(pause func(struct{}) bool) {
		nextSlice := func() int {
			if ctx.Err() != nil {
				return 0
			}
			resumed := pause(struct{}{})
			if !resumed {
				return 0
			}
			return t.slice
		}
		task(&Meter{limit: math.MaxInt, checkAt: t.slice, proceed: nextSlice})
	})
	return t
}

// Run gives the task a slice of steps.
func (t *Task) Run(slice int) {
	t.slice = slice
	_, paused := t.resume()
	t.done = !paused
}

// Done reports whether the task has returned.
func (t *Task) Done() bool { return t.done }

// Stop makes the task's meter refuse all work, and waits for it to return.
func (t *Task) Stop() {
	t.stop()
	t.done = true
}
