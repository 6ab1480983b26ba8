package editor

import (
	"fmt"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// usualSearchTime is that of the command line.
const usualSearchTime = 10 * time.Second

func (e *Editor) timeSetting() settingRow {
	ask := prompt{
		title:   "Search time",
		hint:    "such as 30s or 5m",
		present: e.options.Time.String(),
		use: func(text string) (tea.Cmd, error) {
			limit, err := readTime(text)
			if err != nil {
				return nil, err
			}
			return e.useTime(limit), nil
		},
	}
	s := settingRow{
		name:   "Search time",
		about:  "How long a search, or the report, may take. It holds until you quit, and is not saved with the work.",
		unset:  ask.present,
		change: func() tea.Cmd { return e.askValue(ask, "") },
		clear:  func() tea.Cmd { return e.useTime(usualSearchTime) },
	}
	if e.options.Time != usualSearchTime {
		s.value = ask.present
	}
	return s
}

// readTime takes a bare number as seconds.
func readTime(text string) (time.Duration, error) {
	typed := strings.ReplaceAll(text, " ", "")
	limit, err := time.ParseDuration(typed)
	if err != nil {
		limit, err = time.ParseDuration(typed + "s")
	}
	if err != nil || limit <= 0 {
		return 0, fmt.Errorf("cannot read %q; type a time above zero, such as 30s or 5m", text)
	}
	return limit, nil
}

func (e *Editor) useTime(limit time.Duration) tea.Cmd {
	return e.changeFacts(e.Map, func() {
		e.options.Time = limit
		e.settings.searchTime = limit
	})
}
