package editor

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
	"districts/solvers/graph"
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
	worker  worker
	current *tally // nil if there are no votes
	kept    []*tally
	failed  bool // the last sweep did
}

// A tally has neither counts nor an excuse while it is being made.
type tally struct {
	subject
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

// A subject is all that a tally depends on. That of a count has no party.
type subject struct {
	party party
	graph *graph.Layered
	size  int
	rules solvers.Constraints
}

func subjectOf(m *maps.Map) subject {
	size := m.Question().Size
	return subject{graph: m.Graph(), size: size, rules: m.Constraints(size)}
}

func (s subject) equals(other subject) bool {
	a, b := s.rules, other.rules
	sameMap := s.party == other.party && s.graph == other.graph
	sameForm := s.size == other.size && a.MaxSize == b.MaxSize && a.Connected == b.Connected && a.Districts == b.Districts
	sameLimits := a.MinWeight == b.MinWeight && a.MaxWeight == b.MaxWeight
	return sameMap && sameForm && sameLimits && slices.Equal(a.Weights, b.Weights) &&
		slices.Equal(a.Together, b.Together) && slices.Equal(a.Apart, b.Apart) && slices.Equal(a.Centers, b.Centers)
}

func (t *tallies) forget() {
	t.worker.cancel()
	t.current = nil
	t.kept = nil
	t.failed = false
}

// followTally makes the current tally that of the document, and starts it if it is new.
func (e *Editor) followTally() tea.Cmd {
	t := &e.figures.tallies
	switch {
	case e.figures.election == nil:
		t.forget()
		return nil
	case e.Graph().Live() > talliedUnits:
		t.forget()
		t.current = &tally{excuse: "too large to tally all plans"}
		return nil
	}
	m := e.undrawn()
	wanted := subjectOf(m)
	wanted.party = e.figures.party
	isWanted := func(made *tally) bool { return made.equals(wanted) && !made.deservesRetry(e.options.Time) }
	if t.current != nil && isWanted(t.current) {
		return nil
	}
	if at := slices.IndexFunc(t.kept, isWanted); at >= 0 {
		t.worker.cancel()
		t.current = t.kept[at]
		return nil
	}
	t.current = &tally{subject: wanted}
	return t.start(m, e.figures.election, e.options.Time)
}

func (t *tallies) start(m *maps.Map, election *audit.Election, limit time.Duration) tea.Cmd {
	made := *t.current
	var rest time.Duration
	if t.failed {
		rest = restAfterFailure
	}
	return t.worker.start(func(ctx context.Context, send func(event)) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(rest):
		}
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		err := made.sweep(ctx, m, election)
		tidyAfter(err)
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
