package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers"
	"districts/tui/internal/style"
)

func (e *Editor) describeReason(s *section) {
	switch {
	case e.refusal != "":
		s.heading("Not solved")
		s.text(e.refusal + ". Press v for another.")
	case e.result != nil && e.result.Reason != nil:
		s.heading("No partition")
		s.text(e.Explain(e.result.Reason, e.size()) + ".")
		if e.water != nil {
			s.text("Switch off " + e.Labels(e.water) + ", or start with " + e.WaterRemedy(e.water) + ".")
		}
		if e.leftoverCount() > 0 {
			s.lines = append(s.lines, style.Hint("n", "next leftover"))
		}
	case e.result != nil && e.result.Verdict == solvers.Undecided && e.ended:
		s.heading("Undecided")
		s.text("Time ran out with no partition found, and none ruled out.")
	}
}

// remedies is what is known of the ways out of a question with no partition.
type remedies struct{}

// followRemedies runs after every message.
func (e *Editor) followRemedies() tea.Cmd { return nil }
