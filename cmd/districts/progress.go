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
	lock  sync.Mutex
	text  string
	began time.Time
	timer *time.Timer // nil once ended
	wait  time.Duration
	erase string // removes the line on show
}

func showProgress(text string) *progress {
	p := &progress{text: text, began: time.Now(), wait: time.Second}
	p.lock.Lock()
	defer p.lock.Unlock()
	p.timer = time.AfterFunc(p.wait, p.show)
	return p
}

func (p *progress) setf(format string, args ...any) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.text = fmt.Sprintf(format, args...)
}

func (p *progress) end() {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.timer.Stop()
	if p.erase != "" {
		fmt.Fprint(os.Stderr, p.erase)
	}
	p.timer = nil
}

func (p *progress) show() {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.timer == nil {
		return
	}
	line := fmt.Sprintf("districts: %s, %.0f s", draw.Safe(p.text), time.Since(p.began).Seconds())
	if isTerminal(os.Stderr) {
		p.erase = "\r\x1b[K"
		p.wait = 250 * time.Millisecond
		fmt.Fprint(os.Stderr, p.erase+line)
	} else {
		p.wait = min(2*p.wait, time.Minute)
		fmt.Fprintln(os.Stderr, line)
	}
	p.timer.Reset(p.wait)
}
