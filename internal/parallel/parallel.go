// Package parallel spreads work over the cores.
package parallel

import (
	"runtime"

	"golang.org/x/sync/errgroup"
)

// batchesPerCore caps the goroutines of one loop. Fewer cost less on a map of
// countless tiny parts, and more share uneven tasks out better.
const batchesPerCore = 64

// Spans calls task for runs of the numbers from 0 to n-1, on every core, the lowest first, and waits.
func Spans(n int, task func(first, end int)) {
	if n == 1 {
		task(0, 1)
		return
	}
	cores := runtime.GOMAXPROCS(0)
	batch := 1 + n/(cores*batchesPerCore)
	var group errgroup.Group
	group.SetLimit(cores)
	for first := 0; first < n; first += batch {
		group.Go(func() error {
			task(first, min(first+batch, n))
			return nil
		})
	}
	_ = group.Wait() // no task fails
}

// Each is [Spans], a number at a time.
func Each(n int, task func(i int)) {
	Spans(n, func(first, end int) {
		for i := first; i < end; i++ {
			task(i)
		}
	})
}

// All runs the tasks on every core, and waits.
func All(tasks ...func()) {
	Each(len(tasks), func(i int) { tasks[i]() })
}
