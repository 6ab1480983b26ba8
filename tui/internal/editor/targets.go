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

func (q errand) equals(other errand) bool {
	return q.at == other.at && q.verb == other.verb && slices.Equal(q.hand, other.hand)
}

// wanted returns the zero errand if there is nothing to show.
func (w *workspace) wanted() errand {
	q := errand{verb: moving, hand: slices.Clone(w.inHand()), at: w.moment()}
	if w.pending != nil {
		q.verb = w.pending.verb
	}
	hasTargets := q.verb == moving || q.verb == swapping
	isGrouping := w.pending == nil && len(q.hand) != 1
	if !hasTargets || isGrouping || !w.hasAll(q.hand) {
		return errand{}
	}
	return q
}

// followTargets runs after every message, and looks anew if the plan or what is in hand has changed.
func (e *Editor) followTargets() tea.Cmd {
	w := e.workspace
	q := w.wanted()
	if q.equals(w.targets.of) {
		return nil
	}
	if w.targets.stop != nil {
		w.targets.stop()
	}
	w.targets = targets{of: q}
	if q.hand == nil {
		return nil
	}
	ctx, stop := context.WithCancel(context.Background())
	w.targets.stop = stop
	board := w.board()
	return func() tea.Msg {
		found := q.answer(ctx, board)
		return event(func() tea.Cmd {
			if ctx.Err() == nil {
				w.targets = found
			}
			stop()
			return nil
		})
	}
}

func (q errand) answer(ctx context.Context, board redraw.Board) targets {
	if q.verb == swapping {
		partners := board.Partners(ctx, q.hand[0])
		return targets{of: q, known: true, count: len(partners), units: tableOf(partners)}
	}
	hosts := board.Hosts(ctx, q.hand)
	var units []int
	for _, star := range hosts {
		units = append(units, star.Members()...)
	}
	return targets{of: q, known: true, count: len(hosts), units: tableOf(units)}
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
