package editor

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/redraw"
	"districts/tui/internal/worker"
)

// targets are where the units in hand can go. Each was tried in the background, and the rest was mended at once.
type targets struct {
	worker worker.Worker
	of     errand
	known  bool
	count  int // of districts, or of units for a swap
	units  graph.Table[bool]
}

// An errand is what targets depend on.
type errand struct {
	verb string
	hand []int
	at   [2]int // the revision, and the units placed
}

func (job errand) equals(other errand) bool {
	return job.at == other.at && job.verb == other.verb && slices.Equal(job.hand, other.hand)
}

// wanted returns the zero errand if there is nothing to show.
func (w *workspace) wanted() errand {
	job := errand{verb: moving, hand: slices.Clone(w.inHand()), at: [2]int{w.Revision, w.Plan.Placed()}}
	if w.pending != nil {
		job.verb = w.pending.verb
	}
	hasTargets := job.verb == moving || job.verb == swapping
	isGrouping := w.pending == nil && len(job.hand) != 1
	if !hasTargets || isGrouping || !w.hasAll(job.hand) {
		return errand{}
	}
	return job
}

// followTargets runs after every message, and looks anew if the plan or what is in hand has changed.
func (e *Editor) followTargets() tea.Cmd {
	t, job := &e.targets, e.wanted()
	if job.equals(t.of) {
		return nil
	}
	t.worker.Cancel()
	t.of, t.known, t.units = job, false, graph.Table[bool]{}
	if job.hand == nil {
		return nil
	}
	board := e.Board()
	return t.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		count, units := job.seek(ctx, board)
		send(func() tea.Cmd {
			t.known, t.count, t.units = true, count, core.TableOf(units)
			return nil
		})
	})
}

func (job errand) seek(ctx context.Context, board redraw.Board) (count int, units []int) {
	if job.verb == swapping {
		partners := board.Partners(ctx, job.hand[0])
		return len(partners), partners
	}
	hosts := board.Hosts(ctx, job.hand)
	for _, star := range hosts {
		units = append(units, star.Members()...)
	}
	return len(hosts), units
}

// inWords is a remark for the status line.
func (t *targets) inWords() string {
	switch {
	case !t.known:
		return ""
	case t.count == 0 && t.of.verb == swapping:
		return " (no swap found; m moves it)"
	case t.count == 0:
		return " (found no district that can take it)"
	case t.of.verb == swapping:
		return " (marked ones fit)"
	}
	return " (marked districts can take it)"
}
