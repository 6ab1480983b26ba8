package editor

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/measure"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/settings"
	"districts/tui/internal/worker"
)

// search cancels any that is under way, and starts another in the background.
func (e *Editor) search(s core.Search) tea.Cmd {
	e.worker.Cancel()
	if s == core.NoSearch {
		return nil
	}
	if e.OnLattice() && e.Graph().Live() == 0 {
		e.tool = paintTool // no other has anything to work on
	}
	e.Ended = false
	d, seed := e.Document, e.Seed
	return e.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		s.Run(ctx, d, seed, func(d core.Document, moved []graph.Star) {
			send(func() tea.Cmd { return e.takeDocument(d, moved) })
		})
	})
}

func (e *Editor) takeDocument(d core.Document, moved []graph.Star) tea.Cmd {
	e.Document = d
	e.followDeed()
	if len(moved) == 0 {
		return nil
	}
	if 2*len(moved) > d.Plan.Len() {
		moved = nil // lighting most of the map shows nothing
	}
	return tea.Batch(e.light(moved), e.keepSoon())
}

func (e *Editor) searchOn() tea.Cmd {
	e.Seed++
	return e.search(core.Improve)
}

// replan finds another plan in the background, as one step for undo if it succeeds.
func (e *Editor) replan(doing string, propose core.Proposer) tea.Cmd {
	e.Seed++
	d, seed := e.Document, e.Seed
	e.Say(doing + "…")
	return e.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		found, err := propose.Run(ctx, d, seed)
		send(func() tea.Cmd {
			if err != nil {
				e.Warn(settings.Wording.Of(err))
				return e.search(core.Judge)
			}
			return e.accept(found)
		})
	})
}

func (e *Editor) accept(found core.Proposal) tea.Cmd {
	e.Say(found.Outcome)
	e.Begin()
	return e.showChange(e.Accept(found))
}

func (e *Editor) anotherPlan() tea.Cmd { return e.replan("looking for another plan", core.Another) }
func (e *Editor) randomPlan() tea.Cmd  { return e.replan("drawing a plan", core.Random) }

func (e *Editor) bestPlan(goal string) tea.Cmd {
	return e.replan("optimising "+goal, core.BestBy(goal))
}

func (e *Editor) askBest() tea.Cmd {
	var goals, byField []dialog.Item
	item := func(goal, about string) dialog.Item {
		return dialog.Item{Text: goal, About: about, Do: func() tea.Cmd { return e.bestPlan(goal) }}
	}
	for _, row := range measure.Table {
		switch row.Argument {
		case "":
			goals = append(goals, item(row.Key, row.Best))
		case "FIELD":
			for _, field := range e.Fields() {
				byField = append(byField, item(row.Key+":"+field, ""))
			}
		}
	}
	goalsLike := func(text string) []dialog.Item { return dialog.Like(append(goals, byField...), text) }
	return e.Show(&dialog.Picker{Title: "Best plan by", Items: goalsLike})
}

func (e *Editor) askImport() tea.Cmd {
	return e.Show(&dialog.Picker{
		Title:  "Open a plan over this map",
		Hint:   "a table of ids and districts",
		Accept: e.importPlan,
		Items: func(text string) []dialog.Item {
			return dialog.Files(text, []string{".csv", ".txt", ".tsv", ".geojson"}, e.importPlan)
		},
	})
}

func (e *Editor) importPlan(path string) tea.Cmd {
	if path == "-" {
		return e.Say(dialog.NoStandardInput)
	}
	return e.replan("reading "+path, func(_ context.Context, d core.Document, _ solvers.Options) (core.Proposal, error) {
		assignment, err := d.LoadAssignment(dialog.ExpandHome(path))
		return d.Overlay(assignment), err
	})
}
