// Package parallel spreads work over the cores.
package parallel

import (
	"runtime"

	"golang.org/x/sync/errgroup"
)

// batchesPerCore caps the goroutines of one loop. Fewer cost less on a map of
// countless tiny parts, and more share uneven tasks out better.
const batchesPerCore = 128

// Each calls task for 0 to n-1 on every core, the lowest first, and waits.
func Each(n int, task func(i int)) {
	if n == 1 {
		task(0)
		return
	}
	cores := runtime.GOMAXPROCS(0)
	batch := 1 + n/(cores*batchesPerCore)
	var group errgroup.Group
	group.SetLimit(cores)
	for first := 0; first < n; first += batch {
		group.Go(func() error {
			for i := first; i < min(first+batch, n); i++ {
				task(i)
			}
			return nil
		})
	}
	_ = group.Wait() // no task fails
}

// All runs the tasks on every core, and waits.
func All(tasks ...func()) {
	Each(len(tasks), func(i int) { tasks[i]() })
}
