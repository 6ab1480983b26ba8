package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/style"
)

// A Screen is where any part of the editor speaks to the user. Its methods return nil, to end an [Action] with.
type Screen struct {
	// Dialog is nil if none is open.
	Dialog Dialog
	Notice Notice
}

// A Notice stays on the status line until the next key.
type Notice struct {
	Text string
	Bad  bool
}

// Render styles some of the notice's text.
func (n Notice) Render(text string) string {
	if n.Bad {
		return style.Bad.Render(text)
	}
	return text
}

// Show opens a dialog.
func (s *Screen) Show(d Dialog) tea.Cmd {
	s.Dialog = d
	return nil
}

// Say gives a notice.
func (s *Screen) Say(text string) tea.Cmd {
	s.Notice = Notice{Text: text}
	return nil
}

// Warn gives bad news.
func (s *Screen) Warn(text string) tea.Cmd {
	s.Notice = Notice{Text: text, Bad: true}
	return nil
}

// Fail shows an error in full, until the user has seen it.
func (s *Screen) Fail(text string, then Action) tea.Cmd {
	s.Warn(text)
	return s.Tell(text, then)
}

// Tell shows text in a dialog that asks nothing.
func (s *Screen) Tell(text string, then Action) tea.Cmd {
	return s.Show(&Question{Text: text, Answers: []Answer{{Key: "enter", Help: "go on", Do: then}}})
}
