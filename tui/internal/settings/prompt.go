package settings

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/dialog"
)

// A prompt asks for a value that is typed.
type prompt struct {
	title, hint, present string
	// use makes the change, unless it returns an error.
	use func(text string) (tea.Cmd, error)
}

func (s *Model) askValue(p prompt, typed string) tea.Cmd {
	accept := func(text string) tea.Cmd {
		if text == p.present {
			return nil
		}
		cmd, err := p.use(text)
		if err != nil {
			return s.refuseSetting(err, func() tea.Cmd { return s.askValue(p, text) })
		}
		return cmd
	}
	picker := &dialog.Picker{Title: p.title, Hint: p.hint, Suggestion: p.present, Accept: accept}
	return s.Show(picker.Type(typed))
}
