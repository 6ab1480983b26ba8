package main

import (
	"context"
	"sync"
	"time"

	"districts/maps"
)

// wayOutTime bounds what the search for a remedy adds to a run that has its verdict.
const wayOutTime = 1500 * time.Millisecond

// A wayFinder looks for looser questions that have a partition. It starts as
// soon as there is known to be none, since the search for the best partial plan
// may take all the time that there is.
type wayFinder struct {
	start func()
	done  sync.WaitGroup
	ways  []maps.WayOut
}

func newWayFinder(ctx context.Context, m *maps.Map) *wayFinder {
	w := &wayFinder{}
	w.start = sync.OnceFunc(func() {
		w.done.Go(func() {
			ctx, cancel := context.WithTimeout(ctx, wayOutTime)
			defer cancel()
			w.ways = m.WaysOut(ctx)
		})
	})
	return w
}

// found waits for the search, if it was started.
func (w *wayFinder) found() []maps.WayOut {
	w.done.Wait()
	return w.ways
}
