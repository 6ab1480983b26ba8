package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// stopOnSignal calls stop when the program is asked to end.
func stopOnSignal(stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // to listen would undo nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		<-signals
		signal.Reset(os.Interrupt) // a second Ctrl-C ends the program at once
		stop()
	}()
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
