//go:build !linux

package main

// expectHeap has something to do only on Linux.
func expectHeap(int) {}
