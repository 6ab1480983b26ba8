// Package hugepages asks Linux to back the heap with huge pages, which it often
// gives only on request. On a virtual machine, faulting in small ones takes a
// third of a short run. Where a hint does not take, a run is slower and no different.
//
// It imports so little that it starts before most other packages, whose tables
// then cost no faults.
package hugepages

// Reserve readies about this many bytes of the heap.
func Reserve(bytes int) { reserve(bytes) }
