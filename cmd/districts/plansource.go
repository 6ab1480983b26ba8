package main

import (
	"github.com/spf13/cobra"

	"districts/maps"
)

// A planSource is where a plan made elsewhere comes from: a file, or a field of the map.
type planSource struct{ field string }

func (p *planSource) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.field, "plan-field", "",
		"take the plan from this `FIELD` of PLAN, or with no PLAN, of the map; A,B if districts are numbered within each A")
}

// isGiven reports whether the arguments MAP [PLAN] and the flag name a plan.
func (p *planSource) isGiven(args []string) bool { return len(args) == 2 || p.field != "" }

// read returns the plan that is given, or else that of saved work, or nil.
func (p *planSource) read(c *console, m *maps.Map, args []string) (*maps.Assignment, error) {
	if !p.isGiven(args) {
		work, saved := m.SavedWork()
		if !saved {
			return nil, nil
		}
		if work.Numbering != nil {
			return &maps.Assignment{Groups: work.Numbering.Groups()}, nil
		}
		return &maps.Assignment{Groups: maps.Groups(work.Plan)}, nil
	}
	if len(args) == 1 {
		plan, err := m.FieldAssignment(p.field)
		for _, note := range plan.Notes {
			c.note(p.field + ": " + note)
		}
		return &plan, err
	}
	plan, err := m.LoadAssignmentField(args[1], p.field)
	for _, note := range plan.Notes {
		c.note(args[1] + ": " + note)
	}
	return &plan, err
}
