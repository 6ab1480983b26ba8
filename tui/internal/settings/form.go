package settings

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

// AskForm asks what a district is, and how many there are.
func (s *Model) AskForm() tea.Cmd {
	now := core.FormOf(s.Question())
	accept := func(text string) tea.Cmd {
		typed, err := now.Parse(text)
		if err != nil {
			return s.Fail(err.Error(), s.AskForm)
		}
		return s.useForm(typed)
	}
	preview := func(text string) string {
		typed, err := now.Parse(text)
		if err != nil {
			return ""
		}
		return typed.On(s.Question()).Kind()
	}
	return s.Show(&dialog.Picker{
		Title:      "Sizes, shape and number of districts",
		Hint:       core.FormHint,
		Suggestion: now.String(),
		Preview:    preview,
		Accept:     accept,
	})
}

// Resize shifts both ends of the sizes by one. An open end stays open.
func (s *Model) Resize(step int) tea.Cmd {
	f := core.FormOf(s.Question())
	f.Least += step
	if f.Most < maps.AnySize {
		f.Most += step
	}
	if f.Least < 1 {
		return s.Say("a district has at least one unit")
	}
	return s.useForm(f)
}

func (s *Model) useForm(f core.Form) tea.Cmd {
	if f == core.FormOf(s.Question()) {
		return nil
	}
	m, err := s.Ask(f.On(s.Question()))
	if err != nil {
		return s.refuseSetting(err, dialog.Nothing)
	}
	s.Seed++
	return s.change(m, s.Locks...)
}
