package main

import (
	"strings"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/solvers/graph"
)

type infoReport struct {
	Units      int           `json:"units"`
	Borders    int           `json:"borders"`
	Components int           `json:"components"`
	Islands    []string      `json:"islands"`
	Lattice    *grid.Lattice `json:"lattice"`
	ID         string        `json:"id"`
	Fields     []string      `json:"fields"`
}

func infoCommand(c *console) *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "info MAP",
		Short: "Describe a map: units, borders, islands, fields",
		Example: `  districts info iowa
  districts info texas --adjacency queen --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			q, err := in.open(cmd, c, args[0])
			if err != nil {
				return err
			}
			return printInfo(c, q)
		},
	}
	in.addFlags(cmd, withSize)
	return cmd
}

func printInfo(c *console, q question) error {
	islands := q.Islands()
	report := infoReport{
		Units: q.Graph().Live(), Borders: q.BorderCount(), Components: len(graph.Components(q.Graph())),
		Islands: q.IDs(islands), ID: q.IDField(), Fields: q.Fields(),
	}
	if q.Cells() != nil {
		report.Lattice = new(q.Cells().Lattice())
	}
	if c.json {
		return printJSON(c, report)
	}
	c.linef("units       %d", report.Units)
	c.linef("borders     %d", report.Borders)
	c.linef("components  %d", report.Components)
	c.linef("islands     %d  %s", len(islands), q.Labels(islands))
	if report.Lattice != nil {
		c.linef("lattice     %s", *report.Lattice)
	}
	if len(report.Fields) > 0 {
		c.linef("fields      %s", strings.Join(report.Fields, ", "))
	}
	return nil
}
