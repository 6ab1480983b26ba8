package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"districts/cmd/districts/internal/hugepages"
)

// prepareHeap readies memory for a map before it is read, and returns what to call once it is.
func prepareHeap(name string) (loaded func()) {
	const (
		heapPerCell, heapPerByte = 1200, 4
		leastHeap, mostHeap      = 2 << 20, 512 << 20
		largeFile                = 32 << 20
	)
	size, factor := 0, heapPerByte
	if info, err := os.Stat(name); err == nil {
		if size = int(info.Size()); strings.HasSuffix(name, ".grid") {
			factor = heapPerCell
		}
	} else {
		var rows, columns int
		fmt.Sscanf(name, "grid:%dx%d", &rows, &columns) // anything else is small, or fails to load
		size, factor = rows*columns, heapPerCell
	}
	heap := min(size, mostHeap/factor) * factor
	if heap < leastHeap {
		return func() {}
	}
	if hugepages.Reserve(heap); size < largeFile {
		putOffCollecting()
		return func() {}
	}
	// The file itself is most of the heap, and would otherwise buy as much garbage again.
	usual := debug.SetGCPercent(20)
	return func() { debug.SetGCPercent(usual) }
}

// putOffCollecting lets the heap reach 48 MB before the first collection, and not 4.
func putOffCollecting() {
	const usual = 100
	if chosen := debug.SetGCPercent(12 * usual); chosen != usual {
		debug.SetGCPercent(chosen)
		return
	}
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
