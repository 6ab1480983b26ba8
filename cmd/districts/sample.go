package main

import (
	"errors"

	"github.com/spf13/cobra"

	"districts/maps/draw"
	"districts/maps/export"
)

type sampleFlags struct {
	input
	draws  int
	output string
}

type sampleReport struct {
	countReport
	Samples int `json:"samples"`
}

func (r sampleReport) print(c *console) {
	c.linef("Drew %s uniformly from all %s.", draw.Count(r.Samples, "plan"), draw.Grouped(r.Plans))
}

func sampleCommand(c *console) *cobra.Command {
	var f sampleFlags
	cmd := &cobra.Command{
		Use:   "sample MAP -n N -o FILE",
		Short: "Draw plans uniformly from all of them",
		Long: `Draw partitions independently and exactly uniformly. The CSV has a row for each
unit and, after the id, a column for each plan. --time limits the sweep, not the writing.`,
		Example: "  districts sample iowa -n 100 -o plans.csv",
		Args:    arguments(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0]) },
	}
	cmd.Flags().IntVarP(&f.draws, "number", "n", 1, "draw `N` plans")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the plans to `FILE`: .csv")
	f.addSearchFlags(cmd)
	return cmd
}

func (f *sampleFlags) run(cmd *cobra.Command, c *console, name string) error {
	const most = 50_000_000
	if f.output == "" || f.draws < 1 || f.draws > most {
		return errors.New("sample needs -o FILE.csv, and -n from 1 to 50 million")
	}
	if err := f.checkOutputs(export.CheckSamples, []string{f.output}, name); err != nil {
		return err
	}
	m, err := f.open(cmd, c, name)
	if err != nil {
		return err
	}
	sampler, err := swept(cmd, c, &f.input, m, m.Sample)
	if err != nil {
		return err
	}
	report := sampleReport{countReport: counted(m, sampler.Count())}
	if sampler.Count().Sign() > 0 {
		drawing := showProgress("drawing plans")
		err := export.WriteSamples(cmd.Context(), f.output, m, sampler, f.draws)
		drawing.end()
		if err != nil {
			return err
		}
		report.Samples = f.draws
		c.wrote([]string{f.output})
	}
	return c.conclude(m, report, sampler.Count())
}
