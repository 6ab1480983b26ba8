package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"districts/grid"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

type infoReport struct {
	Units      int            `json:"units"`
	Borders    int            `json:"borders"`
	Components int            `json:"components"`
	Islands    []string       `json:"islands"`
	Lattice    *grid.Lattice  `json:"lattice"`
	ID         string         `json:"id"`
	Fields     []string       `json:"fields"`
	Classes    []string       `json:"classes"`
	Size       int            `json:"size"`
	MaxSize    int            `json:"max_size"`
	Shape      string         `json:"shape"`
	Advice     solvers.Advice `json:"advice"`

	islandLabels string
}

func infoCommand(c *console) *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "info MAP",
		Short: "Describe a map: units, borders, islands, fields, graph classes",
		Example: `  districts info iowa
  districts info texas --adjacency queen --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := in.open(cmd, c, args[0])
			if err != nil {
				return err
			}
			described := exitOnInterrupt(cmd.Context(), "classifying")
			report := describe(m)
			described()
			return c.report(report)
		},
	}
	in.addFlags(cmd)
	in.tolerateLimitFlags(cmd)
	return cmd
}

func describe(m *maps.Map) infoReport {
	size := m.Question().Size
	report := infoReport{
		Units:        m.Graph().Live(),
		Borders:      m.BorderCount(),
		Components:   len(graph.Components(m.Graph())),
		Islands:      m.IDs(m.Islands()),
		ID:           m.IDField(),
		Fields:       m.Fields(),
		Classes:      solvers.Classify(m.Graph()),
		Size:         size,
		MaxSize:      m.Question().Most(),
		Shape:        m.Question().Shape(),
		Advice:       solvers.AdviseWith(m.Graph(), size, m.Constraints(size)),
		islandLabels: m.Labels(m.Islands()),
	}
	if m.Cells() != nil {
		report.Lattice = new(m.Cells().Lattice())
	}
	return report
}

func (report infoReport) print(c *console) {
	c.linef("units       %d", report.Units)
	c.linef("borders     %d", report.Borders)
	c.linef("components  %d", report.Components)
	c.linef("islands     %d  %s", len(report.Islands), report.islandLabels)
	if report.Lattice != nil {
		c.linef("lattice     %s", *report.Lattice)
	}
	if len(report.Fields) > 0 {
		c.linef("fields      %s", strings.Join(report.Fields, ", "))
	}
	c.linef("classes     %s", cmp.Or(strings.Join(report.Classes, ", "), "none of those tested"))
	for _, solver := range report.Advice.Solvers {
		c.linef("solver      %s, %s", solver.Name, solver.Cost)
	}
	if report.Advice.Complexity != "polynomial" {
		c.linef("solver      the general engine: frontier and search")
	}
	c.linef("complexity  %s", report.Advice.Text)
}
