package editor

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers/graph"
	"districts/tui/internal/redraw"
)

// targets are where the units in hand can go. Each was tried in the background, and the rest was mended at once.
type targets struct {
	of    errand
	stop  context.CancelFunc
	known bool
	count int // of districts, or of units for a swap
	units graph.Table[bool]
}

// An errand is what targets depend on.
type errand struct {
	verb string
	hand []int
	at   moment
}

func (job errand) equals(other errand) bool {
	return job.at == other.at && job.verb == other.verb && slices.Equal(job.hand, other.hand)
}

// wanted returns the zero errand if there is nothing to show.
func (w *workspace) wanted() errand {
	job := errand{verb: moving, hand: slices.Clone(w.inHand()), at: w.moment()}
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
	w := e.workspace
	job := w.wanted()
	if job.equals(w.targets.of) {
		return nil
	}
	if w.targets.stop != nil {
		w.targets.stop()
	}
	w.targets = targets{of: job}
	if job.hand == nil {
		return nil
	}
	ctx, stop := context.WithCancel(context.Background())
	w.targets.stop = stop
	board := w.board()
	return func() tea.Msg {
		found := job.seek(ctx, board)
		return event(func() tea.Cmd {
			if ctx.Err() == nil {
				w.targets = found
			}
			stop()
			return nil
		})
	}
}

func (job errand) seek(ctx context.Context, board redraw.Board) targets {
	if job.verb == swapping {
		partners := board.Partners(ctx, job.hand[0])
		return targets{of: job, known: true, count: len(partners), units: tableOf(partners)}
	}
	hosts := board.Hosts(ctx, job.hand)
	var units []int
	for _, star := range hosts {
		units = append(units, star.Members()...)
	}
	return targets{of: job, known: true, count: len(hosts), units: tableOf(units)}
}

// inWords is a remark for the status line.
func (t targets) inWords() string {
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
