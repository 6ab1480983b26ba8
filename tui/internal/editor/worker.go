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
	// running is held by the job that runs. A cancelled job may take a moment
	// to notice, and two at once would double the memory.
	running sync.Mutex
}

func (w *worker) cancel() {
	w.job++
	w.busy = false
	if w.stop != nil {
		w.stop()
	}
}

// start runs a job, which may send events to the UI loop as it goes.
func (w *worker) start(job func(ctx context.Context, send func(event))) tea.Cmd {
	w.cancel()
	ctx, stop := context.WithCancel(context.Background())
	w.stop = stop
	w.busy = true

	events := make(chan event)
	send := func(e event) {
		select {
		case events <- e:
		case <-ctx.Done():
		}
	}
	go func() {
		defer close(events)
		w.running.Lock()
		defer w.running.Unlock()
		if ctx.Err() == nil {
			job(ctx, send)
		}
	}()
	return w.await(w.job, events)
}

// await brings a job's next event to the UI loop, and then waits again.
func (w *worker) await(job int, events <-chan event) tea.Cmd {
	return func() tea.Msg {
		do, open := <-events
		return event(func() tea.Cmd {
			if job != w.job {
				return nil
			}
			w.busy = open
			if !open {
				return nil
			}
			return tea.Batch(w.await(job, events), do())
		})
	}
}
