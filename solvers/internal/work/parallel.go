package work

import (
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Each calls task for 0 to n-1 on every core, starting them in order, and waits.
func Each(n int, task func(i int)) {
	if n == 1 {
		task(0)
		return
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range n {
		group.Go(func() error {
			task(i)
			return nil
		})
	}
	_ = group.Wait() // no task fails
}

// All runs the tasks on every core, and waits.
func All(tasks ...func()) {
	Each(len(tasks), func(i int) { tasks[i]() })
}
