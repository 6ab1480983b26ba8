package editor

import (
	"cmp"
	"context"
	"fmt"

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
			Text: solverName(name),
			Do:   func() tea.Cmd { return e.useSolver(name) },
		}
		if name == e.solver {
			item.About = "in use"
		}
		items = append(items, item)
	}
	return choicesLike(items, text)
}

// useSolver tries a solver before it changes anything, so that one that does not fit costs nothing.
func (e *Editor) useSolver(name string) tea.Cmd {
	use := func() tea.Cmd {
		e.say("solver: " + solverName(name))
		return e.startOver(func() { e.solver = name })
	}
	if name == "" {
		return use()
	}
	d := e.document
	limit := e.options.Time
	e.say("trying " + name + "…")
	return e.worker.start(func(ctx context.Context, send func(event)) {
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		// A solver refuses a map before it reports any progress.
		_, err := d.Solve(ctx, solvers.Options{Solver: name, Progress: func(solvers.Result) { stop() }})
		if err == nil {
			send(use)
			return
		}
		why := d.Describe(err)
		send(func() tea.Cmd { return e.refuseSolver(name, why) })
	})
}

// refuseSolver says why, and takes up the work that trying the solver cut short.
func (e *Editor) refuseSolver(name, why string) tea.Cmd {
	const text = "%s does not fit: %s. The plan is kept, and the solver is still %s."
	e.tell(fmt.Sprintf(text, name, why, solverName(e.solver)), dialog.Nothing)
	e.warn(name + " does not fit; the plan is kept")
	switch {
	case !e.ended:
		return e.solve()
	case e.plans == "":
		return e.judge()
	}
	return nil
}

func solverName(name string) string { return cmp.Or(name, "automatic") }
