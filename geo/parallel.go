package geo

import (
	"runtime"

	"golang.org/x/sync/errgroup"
)

// batchesPerCore trades the cost of starting a batch against cores left idle while the last ones finish.
const batchesPerCore = 64

// inParallel calls work for 0 to n-1 on every core, and waits.
func inParallel(n int, work func(i int)) {
	cores := runtime.GOMAXPROCS(0)
	batch := max(1, n/(batchesPerCore*cores))
	var group errgroup.Group
	group.SetLimit(cores)
	for first := 0; first < n; first += batch {
		group.Go(func() error {
			for i := first; i < min(first+batch, n); i++ {
				work(i)
			}
			return nil
		})
	}
	_ = group.Wait() // no batch can fail
}
