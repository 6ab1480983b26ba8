package main

import (
	"errors"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/draw"
)

type checkReport struct {
	Valid     bool           `json:"valid"`
	Districts int            `json:"districts"`
	Problems  []maps.Problem `json:"problems"`
	CutEdges  int            `json:"cut_edges"`
}

func checkCommand(c *console) *cobra.Command {
	var in input
	var plan planSource
	cmd := &cobra.Command{
		Use:   "check MAP [PLAN]",
		Short: "Judge a plan made anywhere",
		Long: `Judge whether a plan is a partition of the map into star districts. PLAN is a
table of ids and districts, or - for standard input.

Exit status: 0 a partition, 1 not one.`,
		Example: `  districts solve iowa -o plan.csv
  districts check iowa plan.csv`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			q, assignment, err := plan.open(cmd, c, &in, args)
			if err != nil {
				return err
			} else if assignment == nil {
				return errors.New("check needs a plan: give a PLAN file, or --plan-field FIELD")
			}
			return printCheck(c, q, *assignment)
		},
	}
	plan.addFlag(cmd)
	in.addFlags(cmd)
	return cmd
}

func printCheck(c *console, q question, assignment maps.Assignment) error {
	_, problems := q.Check(assignment, q.size)
	report := checkReport{
		Valid: len(problems) == 0, Districts: len(assignment.Groups), Problems: listed(problems),
		CutEdges: q.CutEdges(assignment.Groups),
	}
	if c.json {
		if err := printJSON(c, report); err != nil {
			return err
		}
	} else {
		report.print(c, q.size)
	}
	if !report.Valid {
		return statusNo
	}
	return nil
}

func (r checkReport) print(c *console, size int) {
	if r.Valid {
		c.linef("Valid: a partition into %s of %d.", draw.Count(r.Districts, "star district"), size)
	} else {
		c.linef("Not a partition into star districts of %d: %s.", size, draw.Count(len(r.Problems), "problem"))
	}
	for _, problem := range r.Problems {
		c.linef("  %s", problem.Text)
	}
	c.linef("cut edges      %d", r.CutEdges)
}
