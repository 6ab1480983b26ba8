// Districts splits a map into districts: stars, in which one unit borders all the
// others, or any connected sets. Run it with --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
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

func run() status {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	stopOnSignal(stop)

	out := newConsole()
	err := rootCommand(out).ExecuteContext(ctx)
	if flushErr := out.flush(); flushErr != nil {
		err = flushErr
	}
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return s
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return statusInterrupted
	}
	out.note(err.Error())
	return statusBadInput
}
