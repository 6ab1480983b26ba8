package editor

import (
	"context"
	"sync"

	tea "github.com/charmbracelet/bubbletea"
)

// A worker runs one job at a time off the UI loop. Starting one cancels the last.
type worker struct {
	job  int // events of any other job are stale
	stop context.CancelFunc
	busy bool
	turn sync.Mutex
}

func (w *worker) cancel() {
	if w.job, w.busy = w.job+1, false; w.stop != nil {
		w.stop()
	}
}

// start runs a job, which may send events to the UI loop as it goes.
func (w *worker) start(job func(ctx context.Context, send func(event))) tea.Cmd {
	w.cancel()
	ctx, stop := context.WithCancel(context.Background())
	w.stop, w.busy = stop, true
	events, number := make(chan event), w.job
	go func() {
		defer close(events)
		// A cancelled job may take a moment to notice, and two at once would double the memory.
		w.turn.Lock()
		defer w.turn.Unlock()
		if ctx.Err() == nil {
			job(ctx, func(e event) {
				select {
				case events <- e:
				case <-ctx.Done():
				}
			})
		}
	}()
	var next tea.Cmd
	next = func() tea.Msg {
		do, open := <-events
		return event(func() tea.Cmd {
			if number != w.job {
				return nil
			} else if w.busy = open; !open {
				return nil
			}
			return tea.Batch(next, do())
		})
	}
	return next
}
