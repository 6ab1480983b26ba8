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
	outputs []string
	options solvers.Options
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
  districts solve texas --size 2
  districts solve grid:8x8 --size 4 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0]) },
	}
	cmd.Flags().StringArrayVarP(&f.outputs, "output", "o", nil, "write the plan to `FILE`: .csv, .geojson or .svg; repeatable")
	cmd.Flags().BoolVar(&f.options.Decide, "decide", false, "stop at the verdict, with no search for the best partial plan")
	cmd.Flags().StringVar(&f.options.Solver, "solver", "", "force the solver of this `NAME`: "+strings.Join(solvers.Names(), ", "))
	offer(cmd, "solver", solvers.Names()...)
	f.addFlags(cmd, withSize|withLimits)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, c *console, name string) error {
	var result solvers.Result
	document := export.Document{Plan: &result.Plan}
	if err := checkOutputs(document.Check, name, f.outputs); err != nil {
		return err
	}
	q, err := f.open(cmd, c, name)
	if err != nil {
		return err
	}
	ctx, cancel := f.limited(cmd)
	defer cancel()
	f.options.Seed = f.seed
	if result, err = solvers.Solve(ctx, q.Graph(), q.size, f.options); err != nil {
		return fmt.Errorf("%s: %s; leave out --solver to have one chosen", q.Name(), q.Describe(err))
	}
	document.Map, document.Size = q.Map, q.size
	if err := document.Write(f.outputs...); err != nil {
		return err
	}
	if err := (solution{q, result}).print(c); err != nil {
		return err
	}
	c.wrote(f.outputs)
	if cmd.Context().Err() != nil {
		return statusInterrupted
	}
	return verdictStatus(result.Verdict)
}

func verdictStatus(verdict solvers.Verdict) status {
	switch verdict {
	case solvers.Partition:
		return statusDone
	case solvers.Impossible:
		return statusNo
	}
	return statusUndecided
}
