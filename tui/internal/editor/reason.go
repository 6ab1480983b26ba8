package editor

import (
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
	"districts/tui/internal/style"
)

func (e *Editor) describeReason(s *section) {
	switch {
	case e.refusal != "":
		s.heading("Not solved")
		s.text(e.refusal + ". Press v for another.")
	case e.reason() != nil:
		s.heading("No partition")
		if units := e.reason().Units; len(units) > 0 && e.blamed.At(units[0]) {
			s.lines[0] += "  " + e.palette.Swatch(canvas.Alarm) + " the cause"
		}
		e.describeCause(s)
		if e.reason().Cause == solvers.Island {
			s.hint("b", "give it a border")
		}
		e.describeRemedies(s)
		if e.leftoverCount() > 0 {
			s.hint("n", "next leftover")
		}
	case e.result != nil && e.result.Verdict == solvers.Undecided && e.ended:
		s.heading("Undecided")
		s.text("Time ran out with no partition found, and none ruled out.")
	}
}

// reason returns why there is no partition, or nil if that is not known.
func (d document) reason() *solvers.Reason {
	if d.result == nil {
		return nil
	}
	return d.result.Reason
}

// withoutRepeats returns a reason that names each constraint once, though a lock and the user may both hold it.
func withoutRepeats(reason *solvers.Reason) *solvers.Reason {
	if reason == nil {
		return nil
	}
	plain := *reason
	c := &plain.Constraints
	c.Centers = onceEach(c.Centers, func(unit int) int { return unit })
	c.Together = onceEach(c.Together, lowFirst)
	c.Apart = onceEach(c.Apart, lowFirst)
	return &plain
}

// onceEach keeps the first of the items that have the same key.
func onceEach[T comparable](list []T, key func(T) T) (kept []T) {
	seen := map[T]bool{}
	for _, item := range list {
		if !seen[key(item)] {
			kept = append(kept, item)
		}
		seen[key(item)] = true
	}
	return kept
}

// reasonShare gives a reason one row of the screen in so many. A larger part would crowd out its remedies.
const reasonShare = 4

func (e *Editor) describeCause(s *section) {
	lines := style.Wrap(draw.Safe(e.Explain(e.reason(), e.size())+"."), s.width)
	if room := max(1, e.rows/reasonShare); len(lines) > room {
		lines = lines[:room]
		lines[room-1] += "…"
	}
	s.lines = append(s.lines, lines...)
}

// rowsForRemedy is the height of screen that earns each remedy a place. Less would crowd out the other sections.
const rowsForRemedy = 16

func (e *Editor) describeRemedies(s *section) {
	offers := e.offers()
	for i, offer := range offers[:min(len(offers), max(1, e.rows/rowsForRemedy))] {
		if i == 0 {
			s.hint("y", offer.String())
		} else {
			s.text("or " + offer.String())
		}
	}
	if len(offers) == 0 && !e.remedies.isDone {
		s.lines = append(s.lines, style.Faint.Render("looking for a way out…"))
		return
	}
	s.hint("Y", "reason and all remedies")
}

func lowFirst(pair graph.Edge) graph.Edge {
	return graph.Edge{A: min(pair.A, pair.B), B: max(pair.A, pair.B)}
}
