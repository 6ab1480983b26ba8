package hugepages

import (
	"iter"
	"runtime"
	"syscall"
	"unsafe"
)

const (
	hugePage     = 2 << 20
	heapChunk    = 4 << 20 // Go maps its heap in aligned blocks of this size
	stackReserve = 64 << 20
	madvCollapse = 25 // from Linux 6.1
)

func init() { markCurrentChunk() }

func advise(start, length, advice uintptr) {
	syscall.Syscall(syscall.SYS_MADVISE, start, length, advice)
}

// probe is large enough to come from the end of what is in use.
var probe *[40 << 10]byte

func markCurrentChunk() {
	probe = new([40 << 10]byte)
	at := uintptr(unsafe.Pointer(probe))
	advise(at&^(heapChunk-1), heapChunk, syscall.MADV_HUGEPAGE)
	advise(at&^(hugePage-1), hugePage, madvCollapse)
}

// reserve marks a block and frees it untouched, for the allocator to reuse.
func reserve(bytes int) {
	if markCurrentChunk(); bytes > stackReserve {
		_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE)
		runtime.GC()
		return
	}
	// A collection would cost a short run what it gains. A coroutine's stack
	// comes from the heap too, and goes back without one.
	run, _ := iter.Pull(func(func(struct{}) bool) { markTallStack(false) })
	run()
}

// markTallStack makes the stack grow to hold the argument of a call that it never makes.
//
//go:noinline
func markTallStack(never bool) {
	if never {
		take([stackReserve / 2]byte{})
	}
	top := uintptr(unsafe.Pointer(&never)) &^ (hugePage - 1)
	advise(top-stackReserve, stackReserve+heapChunk, syscall.MADV_HUGEPAGE)
}

//go:noinline
func take([stackReserve / 2]byte) {}
