package editor

import (
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/canvas"
	"districts/tui/internal/panel"
	"districts/tui/internal/style"
)

func (e *Editor) describeReason(s *panel.Section) {
	switch {
	case e.Refusal != "":
		s.Heading("Not solved")
		s.Text(e.Refusal + ". Press v for another.")
	case e.Reason() != nil:
		s.Heading("No partition")
		if units := e.Reason().Units; len(units) > 0 && e.Blamed.At(units[0]) {
			s.Lines[0] += "  " + e.palette.Swatch(canvas.Alarm) + " the cause"
		}
		e.describeCause(s)
		if e.Reason().Cause == solvers.Island {
			s.Hint("b", "give it a border")
		}
		e.describeRemedies(s)
		if e.LeftoverCount() > 0 {
			s.Hint("n", "next leftover")
		}
	case e.Result != nil && e.Result.Verdict == solvers.Undecided && e.Ended:
		s.Heading("Undecided")
		s.Text("Time ran out with no partition found, and none ruled out.")
	}
}

// reasonShare gives a reason one row of the screen in so many. A larger part would crowd out its remedies.
const reasonShare = 4

func (e *Editor) describeCause(s *panel.Section) {
	lines := style.Wrap(draw.Safe(e.Explain(e.Reason(), e.LeastSize())+"."), s.Width)
	if room := max(1, e.rows/reasonShare); len(lines) > room {
		lines = lines[:room]
		lines[room-1] += "…"
	}
	s.Add(lines...)
}

// rowsForRemedy is the height of screen that earns each remedy a place. Less would crowd out the other sections.
const rowsForRemedy = 16

func (e *Editor) describeRemedies(s *panel.Section) {
	offers := e.offers()
	for i, offer := range offers[:min(len(offers), max(1, e.rows/rowsForRemedy))] {
		if i == 0 {
			s.Hint("y", describeRemedy(offer))
		} else {
			s.Text("or " + describeRemedy(offer))
		}
	}
	if len(offers) == 0 && !e.remedies.isDone {
		s.Add(style.Faint.Render("looking for a way out…"))
		return
	}
	s.Hint("Y", "reason and all remedies")
}
