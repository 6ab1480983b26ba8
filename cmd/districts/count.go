package main

import (
	"cmp"
	"math/big"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/draw"
)

type countReport struct {
	Units int `json:"units"`
	formReport
	Plans string `json:"plans"`
}

func counted(m *maps.Map, plans *big.Int) countReport {
	return countReport{m.Graph().Live(), formOf(m), plans.String()}
}

func (r countReport) print(c *console) {
	if _, _, isTerminal := c.window(); isTerminal {
		c.linef("Partitions of %s into %s: %s", draw.Count(r.Units, "unit"), r.question.Kind(), draw.Grouped(r.Plans))
	} else {
		c.linef("%s", r.Plans)
	}
}

// conclude prints a report that starts with a count, and gives its exit status.
func (c *console) conclude(m *maps.Map, r report, plans *big.Int) error {
	if err := c.report(r); err != nil || plans.Sign() > 0 {
		return err
	}
	c.note("there is no partition" + cmp.Or(waterAdvice(m, m.Question().Size), "; `districts solve` says why"))
	return statusNo
}

func countCommand(c *console) *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "count MAP",
		Short: "Count the plans, exactly",
		Long: `Count the partitions of the map into star districts. The count is exact, or
there is none: a map too wide to sweep gets no estimate.

Exit status: 0 some, 1 none, 3 too wide for the time or memory.`,
		Example: `  districts count iowa
  districts count grid:6x6 --together r1c1,r1c2 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := in.open(cmd, c, args[0])
			if err != nil {
				return err
			}
			plans, err := swept(cmd, c, &in, m, m.Count)
			if err != nil {
				return err
			}
			return c.conclude(m, counted(m, plans), plans)
		},
	}
	in.addSearchFlags(cmd)
	return cmd
}
