package settings

import (
	"cmp"
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

// AskSolver offers every solver.
func (s *Model) AskSolver() tea.Cmd {
	return s.Show(&dialog.Picker{Title: "Solver", Hint: "one that does not fit the map says why", Items: s.solversLike})
}

func (s *Model) solversLike(text string) (items []dialog.Item) {
	for _, name := range append([]string{""}, solvers.Names()...) {
		item := dialog.Item{
			Text: solverName(name),
			Do:   func() tea.Cmd { return s.useSolver(name) },
		}
		if name == s.Solver {
			item.About = "in use"
		}
		items = append(items, item)
	}
	return dialog.Like(items, text)
}

// useSolver tries a solver before it changes anything, so that one that does not fit costs nothing.
func (s *Model) useSolver(name string) tea.Cmd {
	use := func() tea.Cmd {
		s.Say("solver: " + solverName(name))
		s.Begin()
		s.Solver = name
		return s.Changed(s.StartOver())
	}
	if name == "" {
		return use()
	}
	return s.readSetting("trying "+name, func(d core.Document) (dialog.Action, error) {
		ctx, stop := context.WithTimeout(context.Background(), d.SearchTime)
		defer stop()
		// A solver refuses a map before it reports any progress.
		_, err := d.Held().Solve(ctx, solvers.Options{Solver: name, Progress: func(solvers.Result) { stop() }})
		if err != nil {
			const text = "%s does not fit: %s. The plan is kept, and the solver is still %s"
			return nil, fmt.Errorf(text, name, d.Describe(err), solverName(d.Solver))
		}
		return use, nil
	}, dialog.Nothing)
}

func solverName(name string) string { return cmp.Or(name, "automatic") }
