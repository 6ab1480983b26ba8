// Package worker runs jobs off the UI loop.
package worker

import (
	"context"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// An Event is what background work sends back: something to do on the UI loop.
type Event func() tea.Cmd

// After has an event happen later.
func After(delay time.Duration, then Event) tea.Cmd {
	return tea.Tick(delay, func(time.Time) tea.Msg { return then })
}

// A Worker runs one job at a time off the UI loop. Starting one cancels the last.
type Worker struct {
	job  int // events of any other job are stale
	stop context.CancelFunc
	Busy bool
	// running is held by the job that runs. A cancelled job may take a moment
	// to notice, and two at once would double the memory.
	running sync.Mutex
}

// Cancel stops the job, and drops its late events.
func (w *Worker) Cancel() {
	w.job++
	w.Busy = false
	if w.stop != nil {
		w.stop()
	}
}

// Start runs a job, which may send events to the UI loop as it goes.
func (w *Worker) Start(job func(ctx context.Context, send func(Event))) tea.Cmd {
	w.Cancel()
	ctx, stop := context.WithCancel(context.Background())
	w.stop = stop
	w.Busy = true

	events := make(chan Event)
	send := func(e Event) {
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
func (w *Worker) await(job int, events <-chan Event) tea.Cmd {
	return func() tea.Msg {
		do, open := <-events
		return Event(func() tea.Cmd {
			if job != w.job {
				return nil
			}
			w.Busy = open
			if !open {
				return nil
			}
			return tea.Batch(w.await(job, events), do())
		})
	}
}
