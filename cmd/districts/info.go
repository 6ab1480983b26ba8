package main

import (
	"cmp"
	"strings"
	"time"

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
			finished := report.classify(m, in.deadline(cmd))
			described()
			if err := c.report(report); err != nil || finished {
				return err
			}
			return statusUndecided
		},
	}
	in.addFlags(cmd)
	in.tolerateLimitFlags(cmd)
	cmd.Flag("time").Hidden = false
	cmd.Flag("time").Usage = "give up finding the classes after this `DURATION`"
	cmd.Flag("time").DefValue = ""
	return cmd
}

func describe(m *maps.Map) infoReport {
	report := infoReport{
		Units:        m.Graph().Live(),
		Borders:      m.BorderCount(),
		Components:   len(graph.Components(m.Graph())),
		Islands:      m.IDs(m.Islands()),
		ID:           m.IDField(),
		Fields:       m.Fields(),
		Size:         m.Question().Size,
		MaxSize:      formOf(m).MaxSize,
		Shape:        m.Question().Shape(),
		islandLabels: m.Labels(m.Islands()),
	}
	if m.Cells() != nil {
		report.Lattice = new(m.Cells().Lattice())
	}
	return report
}

// deadline fires when a --time that was given has passed, and otherwise never.
func (in *input) deadline(cmd *cobra.Command) <-chan time.Time {
	if !cmd.Flags().Changed("time") {
		return nil
	}
	return time.After(in.limit.Duration)
}

// classify adds the classes and the advice, unless the deadline comes first.
// The tests cannot be stopped, so they are left to end with the program.
func (report *infoReport) classify(m *maps.Map, deadline <-chan time.Time) (finished bool) {
	classes := make(chan []string, 1)
	advice := make(chan solvers.Advice, 1)
	size := report.Size
	go func() { classes <- solvers.Classify(m.Graph()) }()
	go func() { advice <- solvers.AdviseWith(m.Graph(), size, m.Constraints(size)) }()
	for range 2 {
		select {
		case report.Classes = <-classes:
		case report.Advice = <-advice:
		case <-deadline:
			report.Classes = []string{}
			report.Advice = solvers.Advice{
				Solvers:    []solvers.SolverCost{},
				Complexity: string(solvers.Undecided),
				Text:       "undecided: the classes were not found within --time",
			}
			return false
		}
	}
	return true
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
	if report.Advice.Complexity == string(solvers.Undecided) {
		c.linef("classes     %s", report.Advice.Text)
		return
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
