package editor

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers"
	"districts/tui/internal/dialog"
)

func (e *Editor) askImport() tea.Cmd {
	return e.ask(&dialog.Picker{
		Title:  "Open a plan over this map",
		Hint:   "a table of ids and districts",
		Accept: e.importPlan,
		Items: func(text string) []dialog.Item {
			return filesMatching(text, []string{".csv", ".txt", ".tsv", ".geojson"}, e.importPlan)
		},
	})
}

func (e *Editor) importPlan(path string) tea.Cmd {
	if path == "-" {
		return e.say(noStandardInput)
	}
	return e.replan("reading "+path, func(_ context.Context, d document, _ solvers.Options) (proposal, error) {
		assignment, err := d.LoadAssignment(expandHome(path))
		return d.overlay(assignment), err
	})
}

// overlay returns the districts of a plan made elsewhere that are sound, and a word on the others.
// Locks do not count against it, since taking it releases them.
func (d document) overlay(assignment maps.Assignment) proposal {
	plan, problems := d.undrawn().Check(assignment, d.size())
	outcome := fmt.Sprintf("kept %d of its %d districts", plan.Len(), len(assignment.Groups))
	if len(problems) > 0 {
		outcome += "; " + problems[0].Text
	}
	return proposal{
		plan:    plan,
		outcome: outcome,
		numbers: new(maps.NewNumbering(assignment.Groups).Follow(plan)), // the others' labels wait for their heirs
		given:   &assignment,
	}
}

// startFrom gives a new workspace a plan made elsewhere, and returns a word on it.
func (w *workspace) startFrom(assignment maps.Assignment) string {
	given := w.overlay(assignment)
	w.takeUp(given)
	return given.outcome
}
