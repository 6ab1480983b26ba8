package editor

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/dialog"
)

func (e *Editor) planSetting() settingRow {
	s := settingRow{
		name:   "Plan from a field",
		about:  "Show the plan that a field holds, with its district numbers. For a plan in a file, close this and press i.",
		unset:  "none",
		change: e.askPlanField,
		clear:  e.clearPlanField,
	}
	switch {
	case e.imported.current != "":
		s.value = "started from the field " + e.imported.current
	case e.settings.given != nil:
		s.value = "started from " + e.settings.planSource()
	}
	return s
}

// planFields lists every field, and first those with a number of values that a partition could have.
func planFields(m *maps.Map) []fieldChoice {
	values := map[string]map[string]bool{}
	for unit := range graph.Vertices(m.Graph()) {
		for property := range m.Properties(unit) {
			if values[property.Name] == nil {
				values[property.Name] = map[string]bool{}
			}
			values[property.Name][property.JSON] = true
		}
	}
	q := m.Question()
	units := m.Graph().Live()
	var likely, others []fieldChoice
	for _, name := range m.Fields() {
		count := len(values[name])
		field := fieldChoice{name, draw.Count(count, "value")}
		if count*q.Size <= units && count*q.Most() >= units {
			likely = append(likely, field)
		} else {
			others = append(others, field)
		}
	}
	return slices.Concat(likely, others)
}

func (e *Editor) askPlanField() tea.Cmd {
	return e.withFields(planFields, func(fields []fieldChoice) tea.Cmd {
		return e.ask(fieldPicker("The field that gives each unit's district", fields, e.usePlanField))
	})
}

func (e *Editor) usePlanField(field string) tea.Cmd {
	read := func(d document) (dialog.Action, error) {
		given, err := d.FieldAssignment(field)
		if err != nil {
			return nil, err
		}
		found := d.overlay(given)
		if found.plan.Len() == 0 {
			const text = "%s makes no %s, so the plan is as it was (%s). If it has other sizes or shapes, set Districts first"
			return nil, fmt.Errorf(text, field, d.Question().Kind(), found.outcome)
		}
		return func() tea.Cmd { return e.accept(found) }, nil
	}
	return e.readSetting("reading "+field, read, dialog.Nothing)
}

func (e *Editor) clearPlanField() tea.Cmd {
	e.say("the plan is found afresh")
	return e.startOver(func() {
		e.settings.given = nil
		e.imported.current = ""
		e.take(solvers.Plan{}, nil)
	})
}
