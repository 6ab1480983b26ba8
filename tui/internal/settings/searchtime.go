package settings

import (
	"time"

	"districts/internal/setting"

	tea "github.com/charmbracelet/bubbletea"
)

// usualSearchTime is that of the command line.
const usualSearchTime = 10 * time.Second

func (s *Model) timeSetting() Row {
	ask := prompt{
		title:   "Search time",
		hint:    "such as 30s or 5m",
		present: s.SearchTime.String(),
		use: func(text string) (tea.Cmd, error) {
			limit, err := setting.ParseTime(text)
			if err != nil {
				return nil, err
			}
			return s.useTime(limit), nil
		},
	}
	row := Row{
		Name:   "Search time",
		About:  "How long a search, or the report, may take. It holds until you quit, and is not saved with the work.",
		Unset:  ask.present,
		Change: func() tea.Cmd { return s.askValue(ask, "") },
		Clear:  func() tea.Cmd { return s.useTime(usualSearchTime) },
	}
	if s.SearchTime != usualSearchTime {
		row.Value = ask.present
	}
	return row
}

func (s *Model) useTime(limit time.Duration) tea.Cmd {
	s.Begin()
	s.SearchTime = limit
	return s.Changed(s.SetFacts(s.Map))
}
