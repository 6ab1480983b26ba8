package figures

import (
	"context"
	"errors"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/core"
	"districts/tui/internal/worker"
)

// A tally follows every change to the map or its rules. Higher limits would tally more maps, and cost more.
const (
	talliedUnits = 20_000
	tallyMemory  = 256 << 20
)

// talliesKept is how far undo can go without a new sweep. Each holds on to its map.
const talliesKept = 32

// restAfterFailure spares a run of edits one hopeless sweep after another. Longer delays the one that succeeds.
const restAfterFailure = 500 * time.Millisecond

// tallies are the seats in all plans, for the present rules and for some earlier ones.
type tallies struct {
	worker  worker.Worker
	current *tally // nil if there are no votes
	kept    []*tally
	failed  bool // the last sweep did
}

// A tally has neither counts nor an excuse while it is being made.
type tally struct {
	party     party
	subject   core.Subject
	counts    *audit.Tally
	histogram draw.Histogram
	excuse    string
	// ranOut is the time that was not enough for it, or else 0.
	ranOut time.Duration
}

// deservesRetry reports whether a tally ran out of less time than there now is.
func (t *tally) deservesRetry(limit time.Duration) bool {
	return t != nil && 0 < t.ranOut && t.ranOut < limit
}

func (t *tallies) forget() {
	t.worker.Cancel()
	t.current = nil
	t.kept = nil
	t.failed = false
}

// followTally makes the current tally that of the document, and starts it if it is new.
func (f *Model) followTally() tea.Cmd {
	t := &f.tallies
	switch {
	case f.Election == nil:
		t.forget()
		return nil
	case f.Graph().Live() > talliedUnits:
		t.forget()
		t.current = &tally{excuse: "too large to tally all plans"}
		return nil
	}
	wanted := core.SubjectOf(f.Map)
	isWanted := func(made *tally) bool {
		return made.party == f.party && made.subject.Equals(wanted) && !made.deservesRetry(f.SearchTime)
	}
	if t.current != nil && isWanted(t.current) {
		return nil
	}
	if at := slices.IndexFunc(t.kept, isWanted); at >= 0 {
		t.worker.Cancel()
		t.current = t.kept[at]
		return nil
	}
	t.current = &tally{party: f.party, subject: wanted}
	return t.start(f.Map, f.Election, f.SearchTime)
}

func (t *tallies) start(m *maps.Map, election *audit.Election, limit time.Duration) tea.Cmd {
	made := *t.current
	var rest time.Duration
	if t.failed {
		rest = restAfterFailure
	}
	return t.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(rest):
		}
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		err := made.sweep(ctx, m, election)
		core.TidyAfter(err)
		if errors.Is(err, context.DeadlineExceeded) {
			made.ranOut = limit
		}
		send(func() tea.Cmd {
			t.failed = err != nil
			t.current = &made
			t.kept = append(t.kept[max(0, len(t.kept)+1-talliesKept):], &made)
			return nil
		})
	})
}

// sweep fills in the counts, or else the excuse.
func (t *tally) sweep(ctx context.Context, m *maps.Map, election *audit.Election) error {
	ensemble, _ := audit.NewEnsemble(m) // only a standard can be refused
	request := audit.Request{Elections: []*audit.Election{election}}
	found, err := ensemble.Audit(ctx, request, solvers.Options{Memory: tallyMemory})
	switch {
	case errors.Is(err, solvers.ErrTooWide):
		t.excuse = "too wide to tally all plans"
	case errors.Is(err, solvers.ErrTooManyStars):
		t.excuse = "too many possible districts to tally all plans"
	case errors.Is(err, context.DeadlineExceeded):
		t.excuse = "too wide to tally all plans in the time"
	case err != nil:
		t.excuse = "no tally: " + m.Describe(err)
	case found.Plans.Sign() == 0:
		t.excuse = "no partition, so no plans to tally"
	default:
		t.counts = found.Tallies[0][0]
		t.histogram = t.counts.Histogram(nil)
	}
	return err
}
