package main

import (
	"runtime"
	"syscall"
)

// expectHeap asks for huge pages under about so much coming heap. Linux often
// gives them only on request, and on a virtual machine faulting in small pages
// takes a third of a short run. It sets aside a block, marks it, and frees it
// untouched for the allocator to reuse.
func expectHeap(bytes int) {
	const worthwhile, most = 6 << 20, 512 << 20
	if bytes < worthwhile {
		return
	}
	_ = syscall.Madvise(make([]byte, min(2*bytes, most)), syscall.MADV_HUGEPAGE) // only a hint
	runtime.GC()
}
