package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"districts/internal/score"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

type checkReport struct {
	Valid bool `json:"valid"`
	formReport
	Problems []maps.Problem `json:"problems"`
	maps.Figures
	*partisanReport
	Elections []*partisanReport `json:"elections,omitempty"`
	Districts []districtReport  `json:"districts"`
}

type districtReport struct {
	maps.DistrictFigures
	// Share is the first side's, in the first election.
	Share *float64 `json:"share,omitempty"`
}

type checkFlags struct {
	input
	standards standardFlags
	votes     voteFlags
}

func checkCommand(c *console) *cobra.Command {
	f := checkFlags{votes: voteFlags{takesField: true}}
	cmd := &cobra.Command{
		Use:   "check MAP [PLAN]",
		Short: "Judge a plan made anywhere",
		Long: `Judge whether a plan is a partition of the map under the rules given, and report
its figures. PLAN is a table of ids and districts, a map of the districts, or -
for standard input. With no PLAN, --plan-field names a field of the map.

Exit status: 0 a partition, 1 not one.`,
		Example: `  districts solve iowa -o plan.csv
  districts check iowa plan.csv
  districts check house --plan-field SENATE --population POP --votes BLUE,RED`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	f.standards.addFlags(cmd)
	f.votes.addFlags(cmd)
	f.addFlags(cmd)
	f.addBlocksFlag(cmd)
	f.tolerateLimitFlags(cmd)
	return cmd
}

func (f *checkFlags) run(cmd *cobra.Command, c *console, args []string) error {
	if err := cmp.Or(f.votes.check(cmd), f.checkBlocks(args)); err != nil {
		return err
	}
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return err
	}
	m, plan, err := f.standards.read(c, m, args)
	if err != nil {
		return err
	}
	if plan == nil {
		return errors.New("check needs a plan: give a PLAN file, or --plan-field FIELD")
	}
	m, err = f.votes.seated(m, *plan, args[1:]...)
	if err != nil {
		return err
	}
	elections, err := f.votes.read(m)
	if err != nil {
		return err
	}
	if q := m.Question(); !q.Connected && !cmd.Flags().Changed("shape") && isBeyondStars(m, len(plan.Groups)) {
		c.note(fmt.Sprintf("these districts are too large to be stars, which check asks for by default: "+
			"add --shape connected, or use `districts score %s` for any plan's figures", words.Shell(args[0])))
	}
	report := newCheckReport(m, *plan, elections)
	if err := c.report(report); err != nil || report.Valid {
		return err
	}
	return statusNo
}

func newCheckReport(m *maps.Map, plan maps.Assignment, elections []*audit.Election) checkReport {
	size := m.Question().Size
	_, problems := m.Check(plan, size)
	r := checkReport{
		Valid:      len(problems) == 0,
		formReport: formOf(m),
		Problems:   listed(problems),
		Figures:    m.Figures(plan.Groups, size),
		Districts:  make([]districtReport, len(plan.Groups)),
	}
	for _, election := range elections {
		r.Elections = append(r.Elections, &partisanReport{score.NewElection(m, election, plan.Groups)})
		r.partisanReport = r.Elections[0]
	}
	for i, figures := range r.Figures.Districts {
		r.Districts[i].DistrictFigures = figures
		if r.partisanReport != nil {
			r.Districts[i].Share = r.Shares[i]
		}
	}
	return r
}

func (r checkReport) print(c *console) {
	if r.Valid {
		districts := draw.Count(len(r.Districts), r.Shape+" district")
		c.linef("Valid: a partition into %s of %s.", districts, r.question.Sizes())
	} else {
		c.linef("Not a partition into %s: %s.", r.question.Kind(), draw.Count(len(r.Problems), "problem"))
	}
	printProblems(c, r.Problems)
	c.linef("cut edges             %d", r.CutEdges)
	if r.Deviation != nil {
		c.linef("population deviation  %s", draw.Percent(*r.Deviation))
	}
	printSpread(c, "Polsby-Popper", r.PolsbyPopper)
	printSpread(c, "Reock", r.Reock)
	for _, election := range r.Elections {
		c.linef("")
		election.printFigures(c, r.Districts)
	}
}

func printProblems(c *console, problems []maps.Problem) {
	const most = 20
	for _, problem := range problems[:min(len(problems), most)] {
		c.linef("  %s", problem.Text)
	}
	if len(problems) > most {
		c.linef("  and %d more, which --json lists", len(problems)-most)
	}
}

func printSpread(c *console, name string, s *maps.Spread) {
	if s != nil {
		c.linef("%-21s mean %.3f, from %.3f to %.3f", name, s.Mean, s.Min, s.Max)
	}
}
