package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
)

// ballast is never touched, so it costs no memory. It puts off the first
// collections, which would otherwise come every few megabytes of a short run.
var ballast []byte

// prepareHeap readies memory for a map before it is read, and returns what to call once it is.
func prepareHeap(name string) (loaded func()) {
	const (
		heapPerCell, heapPerByte = 1200, 4
		leastHeap, mostHeap      = 6 << 20, 512 << 20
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
	if heap := min(size, mostHeap/factor) * factor; heap > leastHeap {
		go func() {
			ballast = make([]byte, 32<<20)
			askForHugePages(heap)
			runtime.KeepAlive(ballast)
		}()
	}
	if size < largeFile {
		return func() {}
	}
	// The file itself is most of the heap, and would otherwise buy as much garbage again.
	usual := debug.SetGCPercent(20)
	return func() { debug.SetGCPercent(usual) }
}
