package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/maps/export"
	"districts/solvers"
)

type sampleFlags struct {
	input
	standards standardFlags
	draws     int
	outputs   repeated
}

type sampleReport struct {
	countReport
	Samples int `json:"samples"`
}

func (r sampleReport) print(c *console) {
	c.linef("Drew %s uniformly from all %s%s.", draw.Count(r.Samples, "plan"), draw.Grouped(r.Plans), r.qualifier)
}

func sampleCommand(c *console) *cobra.Command {
	var f sampleFlags
	cmd := &cobra.Command{
		Use:   "sample MAP [PLAN] -n N -o FILE",
		Short: "Draw plans uniformly from all of them",
		Long: `Draw partitions independently and exactly uniformly. The CSV has a row for each
unit and, after the id, a column for each plan. --time limits the sweep, not the
writing.`,
		Example: "  districts sample iowa -n 100 -o plans.csv",
		Args:    arguments(1, 2),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	cmd.Flags().IntVarP(&f.draws, "number", "n", 1, "draw `N` plans")
	cmd.Flags().VarP(&f.outputs, "output", "o", "write the plans to `FILE`: .csv")
	f.standards.addFlags(cmd)
	f.addSearchFlags(cmd)
	return cmd
}

func (f *sampleFlags) run(cmd *cobra.Command, c *console, args []string) error {
	const most = 50_000_000
	if len(f.outputs) == 0 || f.draws < 1 || f.draws > most {
		return errors.New("sample needs -o FILE.csv, and -n from 1 to 50 million")
	}
	if err := cmp.Or(f.checkBlocks(args), f.checkOutputs(export.CheckSamples, f.outputs, args...)); err != nil {
		return err
	}
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return err
	}
	noteLocks(c, m)
	ensemble, err := f.standards.readEnsemble(c, m, args)
	if err != nil {
		return err
	}
	var sampler *solvers.Sampler
	scope, err := swept(cmd, c, &f.input, m, func(ctx context.Context, o solvers.Options) (s audit.Scope, err error) {
		sampler, s, err = ensemble.Sample(ctx, o)
		return s, err
	})
	if err != nil {
		return err
	}
	report := sampleReport{countReport: counted(ensemble, scope)}
	if scope.Plans.Sign() > 0 {
		if err := f.write(cmd.Context(), m, sampler); err != nil {
			return err
		}
		report.Samples = f.draws
		c.wrote(f.outputs)
	}
	return c.conclude(m, report, scope)
}

// write gives each output the same draws.
func (f *sampleFlags) write(ctx context.Context, m *maps.Map, sampler *solvers.Sampler) error {
	drawing := showProgress("drawing plans")
	defer drawing.end()
	return export.Write(export.SampleFiles(ctx, m, sampler, f.draws, f.outputs...)...)
}
