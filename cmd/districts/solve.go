package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps/export"
	"districts/solvers"
)

type solveFlags struct {
	input
	outputs         []string
	options         solvers.Options
	partial, absorb bool
}

func solveCommand(c *console) *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve MAP [-o FILE]...",
		Short: "Find districts, draw them, write them",
		Long: `Find a partition of the map into star districts or, where there is none, the
plan with the most districts. The best plan is written whatever the verdict.

Exit status: 0 a partition, 1 proved impossible, 3 undecided.`,
		Example: `  districts solve iowa -o plan.csv -o plan.svg
  districts solve texas --absorb -o plan.geojson
  districts solve iowa --center Polk --together Story,Boone
  districts solve grid:8x8 --size 4 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0]) },
	}
	cmd.Flags().StringArrayVarP(&f.outputs, "output", "o", nil, "write the plan to `FILE`: .csv, .geojson, .svg or .png; repeatable")
	cmd.Flags().BoolVar(&f.options.Decide, "decide", false, "stop at the verdict, with no search for the best partial plan")
	cmd.Flags().BoolVar(&f.partial, "partial", false, "leftovers are expected: exit 0 whenever a plan was found")
	cmd.Flags().BoolVar(&f.absorb, "absorb", false, "as --partial, then attach leftovers to neighbouring districts")
	cmd.Flags().StringVar(&f.options.Solver, "solver", "", "force the solver of this `NAME`: "+strings.Join(solvers.Names(), ", "))
	offer(cmd, "solver", solvers.Names()...)
	f.addSearchFlags(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, c *console, name string) error {
	var s solution
	document := export.Document{Plan: &s.Plan}
	err := checkOutputs(document.Check, name, f.outputs)
	if err != nil {
		return err
	}
	if s.question, err = f.open(cmd, c, name); err != nil {
		return err
	}
	if err := f.solve(cmd, &s); err != nil {
		return err
	}
	if s.partial = f.partial || f.absorb; f.absorb {
		s.hosts = solvers.Absorb(s.Graph(), s.Plan, s.Constraints())
	}
	document.Map, document.Size, document.Hosts = s.Map, s.size, s.hosts
	if err := document.Write(f.outputs...); err != nil {
		return err
	}
	if err := s.print(c); err != nil {
		return err
	}
	c.wrote(f.outputs)
	contradicted := s.Reason != nil && s.Reason.Cause == solvers.Contradiction
	if s.partial && !contradicted && (s.Plan.Len() > 0 || s.Optimal()) {
		return verdictStatus(cmd, solvers.Partition)
	}
	return verdictStatus(cmd, s.Verdict)
}

func (f *solveFlags) solve(cmd *cobra.Command, s *solution) (err error) {
	const bytesPerUnit = 1000
	expectHeap(bytesPerUnit * s.Graph().Live())
	ctx, cancel := f.limited(cmd)
	defer cancel()
	solving := showProgress("solving")
	defer solving.end()
	f.options.Seed, f.options.Constraints = f.seed, s.Constraints()
	work, _ := s.SavedWork()
	f.options.Start = work.Plan
	f.options.Progress = func(r solvers.Result) { solving.setf("%d districts so far, bound %d", r.Plan.Len(), r.Bound) }
	if s.Result, err = solvers.Solve(ctx, s.Graph(), s.size, f.options); err != nil && f.options.Solver != "" {
		return fmt.Errorf("%s: %s; leave out --solver to have one chosen", s.Name(), s.Describe(err))
	}
	return err
}

func verdictStatus(cmd *cobra.Command, verdict solvers.Verdict) status {
	switch {
	case cmd.Context().Err() != nil:
		return statusInterrupted
	case verdict == solvers.Partition:
		return statusDone
	case verdict == solvers.Impossible:
		return statusNo
	}
	return statusUndecided
}
