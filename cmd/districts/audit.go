package main

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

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
	q, assignment, err := f.plan.open(cmd, c, &f.input, args)
	if err != nil {
		return err
	}
	wins, err := q.winner(f.votes)
	if err != nil {
		return err
	}
	counts, err := swept(cmd, c, &f.input, q, func(ctx context.Context, options solvers.Options) ([]*big.Int, error) {
		return solvers.Tally(ctx, q.Graph(), q.size, wins, options)
	})
	if err != nil {
		return err
	}
	report := newAuditReport(q, f.votes, counts)
	if len(counts) == 0 {
		return c.conclude(q, report, report.total)
	}
	if assignment != nil {
		report.place(q, *assignment, wins)
	}
	files := export.PictureFiles(report.histogram(), f.charts...)
	for i, paths := range [2][]string{f.least, f.most} {
		if len(paths) == 0 {
			continue
		}
		plan, err := swept(cmd, c, &f.input, q, func(ctx context.Context, options solvers.Options) (solvers.Plan, error) {
			return q.fewest(ctx, options, func(members []int) bool { return wins(members) == (i == 0) })
		})
		if err != nil {
			return err
		}
		files = append(files, export.Document{Map: q.Map, Size: q.size, Plan: &plan}.Files(paths...)...)
	}
	if err := export.Write(files...); err != nil {
		return err
	}
	defer c.wrote(slices.Concat(f.charts, plans))
	return c.conclude(q, report, report.total)
}

// winner returns the test of whether a district is a seat for the first of two fields.
func (q question) winner(fields []string) (func(members []int) bool, error) {
	ours, err := q.Numbers(fields[0])
	if err != nil {
		return nil, err
	}
	theirs, err := q.Numbers(fields[1])
	return func(members []int) bool {
		var a, b float64
		for _, unit := range members {
			a, b = a+ours[unit], b+theirs[unit]
		}
		const roundOff = 1e-13 // so that a tie of fractional votes stays one
		return a-b > roundOff*b
	}, err
}

// fewest returns a partition with provably the fewest districts that pass a test.
func (q question) fewest(ctx context.Context, options solvers.Options, counts func([]int) bool) (solvers.Plan, error) {
	start, err := solvers.Solve(ctx, q.Graph(), q.size, options)
	if err != nil || start.Verdict != solvers.Partition {
		return start.Plan, cmp.Or(err, ctx.Err(), solvers.ErrTooWide)
	}
	plan, proved, err := solvers.Optimise(ctx, q.Graph(), q.size, start.Plan, solvers.Goal{Cost: func(members []int) float64 {
		if counts(members) {
			return 1
		}
		return 0
	}}, options)
	if !proved {
		err = cmp.Or(err, ctx.Err(), solvers.ErrTooWide)
	}
	return plan, err
}
