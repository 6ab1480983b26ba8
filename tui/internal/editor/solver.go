package editor

import (
	"cmp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers"
	"districts/tui/internal/dialog"
)

func (e *Editor) askSolver() tea.Cmd {
	return e.ask(&dialog.Picker{Title: "Solver", Hint: "one that does not fit the map says why", Items: e.solversLike})
}

func (e *Editor) solversLike(text string) (items []dialog.Item) {
	for _, name := range append([]string{""}, solvers.Names()...) {
		item := dialog.Item{
			Text: cmp.Or(name, "automatic"),
			Do:   func() tea.Cmd { return e.useSolver(name) },
		}
		if name == e.solver {
			item.About = "in use"
		}
		if strings.Contains(item.Text, text) {
			items = append(items, item)
		}
	}
	return items
}

func (e *Editor) useSolver(name string) tea.Cmd {
	return e.startOver(func() { e.solver = name })
}
