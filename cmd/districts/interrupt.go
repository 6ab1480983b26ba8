package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// listeningDelay spares a script's short commands the threads that listening
// takes. Until then a signal ends the program, which has nothing yet to keep.
func listeningDelay() time.Duration {
	if isTerminal(os.Stdout) {
		return 0 // the editor must be able to restore it
	}
	return 50 * time.Millisecond
}

func stopOnSignal(stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // to listen would undo nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	<-signals
	signal.Reset(os.Interrupt) // a second Ctrl-C ends the program at once
	stop()
}

// exitOnInterrupt gives up on work that writes nothing and cannot itself be
// stopped, until the returned function is called.
func exitOnInterrupt(ctx context.Context, doing string) (done func()) {
	working := showProgress(doing)
	release := context.AfterFunc(ctx, func() {
		working.end()
		os.Exit(int(statusInterrupted))
	})
	return func() {
		if !release() {
			select {} // the exit has begun
		}
		working.end()
	}
}
