// Package work budgets computation by steps done and not by the clock, so that
// a run that ends before its deadline is the same on any machine.
package work

import (
	"context"
	"math"
)

// A step is about a nanosecond's work on a current core. Estimates need only
// be fair between methods.
const (
	Microsecond = 1_000
	Millisecond = 1_000_000
)

// betweenChecks trades the cost of asking the context against how late work stops.
const betweenChecks = 100 * Microsecond

// A Meter counts steps. It belongs to one goroutine.
type Meter struct {
	spent   int
	checkAt int // when next to call proceed
	limit   int // where the innermost [Meter.Within] ends
	stopped bool
	// proceed is called at checkAt. It returns the steps until the next call, or 0 to stop.
	proceed func() int
}

// New returns a meter that stops when ctx ends.
func New(ctx context.Context) *Meter {
	return &Meter{limit: math.MaxInt, proceed: func() int {
		if ctx.Err() != nil {
			return 0
		}
		return betweenChecks
	}}
}

// Spend counts steps and reports whether the work may go on.
func (m *Meter) Spend(steps int) bool {
	m.spent += steps
	for m.spent >= m.checkAt && !m.stopped {
		allowance := m.proceed()
		m.checkAt += allowance
		m.stopped = allowance == 0
	}
	return !m.stopped && m.spent < m.limit
}

// Running reports whether the work may go on.
func (m *Meter) Running() bool { return m.Spend(0) }

// Within runs task, during which the meter allows at most this many steps.
func (m *Meter) Within(steps int, task func()) {
	outer := m.limit
	m.limit = m.spent + min(steps, outer-m.spent)
	task()
	m.limit = outer
}
