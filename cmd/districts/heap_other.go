//go:build !linux

package main

// askForHugePages has something to do only on Linux.
func askForHugePages(int) {}
