package main

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
)

type auditFlags struct {
	input
	plan                planSource
	votes               []string
	charts, least, most repeated
}

func auditCommand(c *console) *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit MAP [PLAN] --votes A,B",
		Short: "Tally the seats won over all plans",
		Long: `Count exactly how many plans give A each number of seats, and place a given plan
among them. A district is a seat for A when its votes in field A exceed those in
field B, so a tie is not a seat.`,
		Example: "  districts audit house --votes BLUE,RED --plan-field SENATE -o seats.svg --most most.csv",
		Args:    arguments(1, 2),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&f.votes, "votes", nil, "the fields `A,B` that hold the two sides' votes")
	f.plan.addFlag(cmd)
	flags.VarP(&f.charts, "output", "o", "draw the histogram in `FILE`: .svg or .png; repeatable")
	flags.Var(&f.least, "least", "write a plan with the fewest seats for A to `FILE`")
	flags.Var(&f.most, "most", "write a plan with the most seats for A to `FILE`")
	f.addSearchFlags(cmd)
	return cmd
}

func (f *auditFlags) run(cmd *cobra.Command, c *console, args []string) error {
	if len(f.votes) != 2 {
		return errors.New("audit needs --votes A,B: the two fields that hold votes")
	}
	plans := slices.Concat(f.least, f.most)
	if err := cmp.Or(
		f.checkOutputs(export.CheckPicture, f.charts, args...),
		f.checkOutputs(export.Document{Plan: &solvers.Plan{}}.Check, plans, args...),
	); err != nil {
		return err
	}
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return err
	}
	plan, err := f.plan.read(c, m, args)
	if err != nil {
		return err
	}
	election, err := audit.NewElection(m, f.votes[0], f.votes[1])
	if err != nil {
		return err
	}
	tally, err := swept(cmd, c, &f.input, m, election.Tally)
	if err != nil {
		return err
	}
	report := newAuditReport(m, f.votes, tally, plan)
	if tally.Plans().Sign() == 0 {
		return c.conclude(m, report, tally.Plans())
	}
	least, err := f.planFiles(cmd, c, m, election.Least, f.least)
	if err != nil {
		return err
	}
	most, err := f.planFiles(cmd, c, m, election.Most, f.most)
	if err != nil {
		return err
	}
	charts := export.PictureFiles(tally.Histogram(report.Plan), f.charts...)
	if err := export.Write(slices.Concat(charts, least, most)...); err != nil {
		return err
	}
	defer c.wrote(slices.Concat(f.charts, plans))
	return c.conclude(m, report, tally.Plans())
}

// planFiles finds a plan, if there are paths to write it to.
func (f *auditFlags) planFiles(
	cmd *cobra.Command, c *console, m *maps.Map, find sweep[solvers.Plan], paths []string,
) ([]export.File, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	plan, err := swept(cmd, c, &f.input, m, find)
	if err != nil {
		return nil, err
	}
	return document(m, &plan).Files(paths...), nil
}
