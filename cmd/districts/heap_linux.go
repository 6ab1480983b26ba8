package main

import (
	"runtime"
	"syscall"
)

// askForHugePages marks a block and frees it untouched, for the allocator to
// reuse. Linux often gives huge pages only on request, and on a virtual machine
// faulting in small ones takes a third of a short run.
func askForHugePages(bytes int) {
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) // only a hint
	runtime.GC()
}
