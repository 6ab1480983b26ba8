package advice

import (
	"context"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"districts/maps"
	"districts/solvers"
)

// Flags lists flags that would remove a reason. Unless one says that it was tried, others may lie behind it.
func Flags(m *maps.Map, reason *solvers.Reason, ways []maps.WayOut) (flags []string) {
	for _, remedy := range water(m) {
		flags = append(flags, remedy.Flags)
	}
	hasWater := flags != nil
	for _, way := range ways {
		flags = append(flags, fmt.Sprintf("%s has a partition at %s", filepath.Base(m.Name()), way.Flags))
	}
	if reason.Cause == solvers.Contradiction {
		return append([]string{"dropping one of those constraints"}, flags...)
	}
	if !hasWater { // vaguer advice would only hide it
		for _, remedy := range general(m, reason) {
			flags = append(flags, remedy.Flags)
		}
	}
	return append(flags, "--partial to accept leftovers")
}

// OnWater returns a clause to end a message with, if water spoils the count at a size.
// With a number of districts, the count must also come to that.
func OnWater(m *maps.Map, size, districts int) string {
	water := m.SpoilingWater(size)
	if water == nil || districts > 0 && m.Graph().Live()-len(water) != districts*size {
		return ""
	}
	return "; try " + m.WaterRemedy(water)
}

// wayOutTime bounds what the search for a remedy adds to a run that has its verdict.
const wayOutTime = 1500 * time.Millisecond

// Ahead looks for looser questions that have a partition, from the first call of start. That should come as soon as
// there is known to be none, since the search for the best partial plan may take all the time that there is.
func Ahead(ctx context.Context, m *maps.Map) (start func(), found func() []maps.WayOut) {
	var search sync.WaitGroup
	var ways []maps.WayOut
	start = sync.OnceFunc(func() {
		search.Go(func() {
			ctx, cancel := context.WithTimeout(ctx, wayOutTime)
			defer cancel()
			ways = m.WaysOut(ctx)
		})
	})
	return start, func() []maps.WayOut {
		search.Wait()
		return ways
	}
}
