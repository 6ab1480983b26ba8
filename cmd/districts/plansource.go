package main

import (
	"github.com/spf13/cobra"

	"districts/maps"
)

// A planSource is where a plan made elsewhere comes from: a file, or a field of the map.
type planSource struct{ field string }

func (p *planSource) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.field, "plan-field", "", "take the plan from this `FIELD` of PLAN, or with no PLAN, of the map")
}

// open reads the arguments MAP [PLAN]. The assignment is nil if no plan is given.
func (p *planSource) open(cmd *cobra.Command, c *console, in *input, args []string) (question, *maps.Assignment, error) {
	q, err := in.open(cmd, c, args[0])
	var assignment maps.Assignment
	switch {
	case err != nil:
	case len(args) == 2:
		assignment, err = q.LoadAssignmentField(args[1], p.field)
	case p.field != "":
		assignment, err = q.FieldAssignment(p.field)
	default:
		work, saved := q.SavedWork()
		if !saved {
			return q, nil, nil
		}
		assignment.Groups = maps.Groups(work.Plan)
	}
	for _, note := range assignment.Notes {
		c.note(args[len(args)-1] + ": " + note)
	}
	return q, &assignment, err
}
