// Districts splits a map into star districts: equal numbers of units, one of
// which borders all the others. Run it with --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

// A status is an exit status. Commands return one as an error when they have
// said all there is to say.
type status int

const (
	statusDone        status = 0
	statusNo          status = 1
	statusBadInput    status = 2
	statusUndecided   status = 3
	statusInterrupted status = 130
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() { os.Exit(int(run())) }

// stopOnSignal runs beside the command, since listening starts threads that a short one need not wait for.
func stopOnSignal(stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	<-signals
	signal.Reset(os.Interrupt) // a second Ctrl-C ends the program at once
	stop()
}

func run() status {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go stopOnSignal(stop)

	out := newConsole()
	err := rootCommand(out).ExecuteContext(ctx)
	if flushErr := out.flush(); flushErr != nil {
		err = flushErr
	}
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return s
	} else if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return statusInterrupted
	}
	out.note(err.Error())
	return statusBadInput
}
