package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"districts/maps/draw"
)

// A progress shows on standard error what long work is doing: in place on a
// terminal, and otherwise as an occasional line.
type progress struct {
	lock    sync.Mutex
	text    string
	stop    chan struct{}
	stopped sync.WaitGroup
}

func showProgress(text string) *progress {
	p := &progress{text: text, stop: make(chan struct{})}
	p.stopped.Go(p.run)
	return p
}

func (p *progress) setf(format string, args ...any) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.text = fmt.Sprintf(format, args...)
}

func (p *progress) end() {
	close(p.stop)
	p.stopped.Wait()
}

func (p *progress) run() {
	const eraseLine = "\r\x1b[K"
	began, wait, inPlace := time.Now(), time.Second, isTerminal(os.Stderr)
	for shown := false; ; shown = true {
		select {
		case <-p.stop:
			if shown && inPlace {
				fmt.Fprint(os.Stderr, eraseLine)
			}
			return
		case <-time.After(wait):
		}
		p.lock.Lock()
		line := fmt.Sprintf("districts: %s, %.0f s", draw.Safe(p.text), time.Since(began).Seconds())
		p.lock.Unlock()
		if inPlace {
			fmt.Fprint(os.Stderr, eraseLine+line)
			wait = 250 * time.Millisecond
		} else {
			fmt.Fprintln(os.Stderr, line)
			wait = min(2*wait, time.Minute)
		}
	}
}
