package settings

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

func (s *Model) planSetting() Row {
	row := Row{
		Name:   "Plan from a field",
		About:  "Show the plan that a field holds, with its district numbers. For a plan in a file, close this and press i.",
		Unset:  "none",
		Change: s.askPlanField,
		Clear:  s.clearPlanField,
	}
	if source := s.PlanSource(); source != "" {
		row.Value = "started from " + source
	}
	return row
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

func (s *Model) askPlanField() tea.Cmd {
	return s.withFields(planFields, func(fields []fieldChoice) tea.Cmd {
		return s.Show(fieldPicker("The field that gives each unit's district", fields, s.usePlanField))
	})
}

func (s *Model) usePlanField(field string) tea.Cmd {
	read := func(d core.Document) (dialog.Action, error) {
		given, err := d.FieldAssignment(field)
		if err != nil {
			return nil, err
		}
		found := d.Overlay(given)
		if found.Plan.Len() == 0 {
			const text = "%s makes no %s, so the plan is as it was (%s). If it has other sizes or shapes, set Districts first"
			return nil, fmt.Errorf(text, field, d.Question().Kind(), found.Outcome)
		}
		return func() tea.Cmd {
			s.Say(found.Outcome)
			s.Begin()
			return s.Changed(s.Accept(found))
		}, nil
	}
	return s.readSetting("reading "+field, read, dialog.Nothing)
}

func (s *Model) clearPlanField() tea.Cmd {
	s.Say("the plan is found afresh")
	s.Begin()
	return s.Changed(s.ForgetPlan())
}
