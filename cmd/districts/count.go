package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"districts/internal/advice"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

type countReport struct {
	Units int `json:"units"`
	formReport
	Plans    string        `json:"plans"`
	AtMost   []limitReport `json:"at_most,omitempty"`
	AtLeast  []limitReport `json:"at_least,omitempty"`
	AllPlans string        `json:"all_plans,omitempty"`
	Unmet    *limitReport  `json:"unmet,omitempty"`

	scope     audit.Scope
	qualifier string
}

// A limitReport of a limit that no plan meets has the nearest that one does at its other end.
type limitReport struct {
	Goal  string   `json:"goal"`
	Most  *float64 `json:"most,omitempty"`
	Least *float64 `json:"least,omitempty"`
	Text  string   `json:"text,omitempty"`
}

func counted(ensemble *audit.Ensemble, scope audit.Scope) countReport {
	m := ensemble.Map()
	r := countReport{
		Units:      m.Graph().Live(),
		formReport: formOf(m),
		Plans:      scope.Plans.String(),
		scope:      scope,
		qualifier:  ensemble.Qualifier(),
	}
	if r.qualifier != "" {
		r.AllPlans = scope.All.String()
	}
	for _, limit := range m.Question().Limits {
		if limit.AtLeast {
			r.AtLeast = append(r.AtLeast, limitReport{Goal: limit.Measure, Least: &limit.Value})
		} else {
			r.AtMost = append(r.AtMost, limitReport{Goal: limit.Measure, Most: &limit.Value})
		}
	}
	if unmet := scope.Unmet; unmet != nil {
		r.Unmet = &limitReport{unmet.Goal, &unmet.Limit.Value, &unmet.Best, unmet.Text}
		if unmet.Limit.AtLeast {
			r.Unmet.Most, r.Unmet.Least = r.Unmet.Least, r.Unmet.Most
		}
	}
	return r
}

func (r countReport) print(c *console) {
	if _, _, isTerminal := c.window(); !isTerminal {
		c.linef("%s", r.Plans)
		return
	}
	units := draw.Count(r.Units, "unit")
	c.linef("Partitions of %s into %s%s: %s", units, r.question.Kind(), r.qualifier, draw.Grouped(r.Plans))
	if r.qualifier != "" && r.scope.Plans.Sign() > 0 {
		c.linef("Those are %s of all %s plans.", draw.Percent(r.scope.Share()), draw.Grouped(r.AllPlans))
	}
}

// conclude prints a report that starts with a count, and gives its exit status.
func (c *console) conclude(m *maps.Map, r result, scope audit.Scope) error {
	if err := c.report(r); err != nil || scope.Plans.Sign() > 0 {
		return err
	}
	if scope.Unmet != nil {
		c.note(scope.Unmet.Text)
	} else {
		c.note("there is no partition" + cmp.Or(advice.OnWater(m, m.Question().Size, 0), "; `districts solve` says why"))
	}
	return statusNo
}

type countFlags struct {
	input
	standards standardFlags
}

func countCommand(c *console) *cobra.Command {
	var f countFlags
	cmd := &cobra.Command{
		Use:   "count MAP [PLAN]",
		Short: "Count the plans, exactly",
		Long: `Count the partitions of the map into districts. The count is exact, or there is
none: a map too wide to sweep gets no estimate.

Exit status: 0 some, 1 none, 3 too wide for the time or memory.`,
		Example: `  districts count iowa
  districts count grid:6x6 --together r1c1,r1c2 --json
  districts count house --plan-field SENATE --at-most cut-edges=plan`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	f.standards.addFlags(cmd)
	f.addSearchFlags(cmd)
	return cmd
}

func (f *countFlags) run(cmd *cobra.Command, c *console, args []string) error {
	if err := f.checkBlocks(args); err != nil {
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
	scope, err := swept(cmd, c, &f.input, m, ensemble.Count)
	if err != nil {
		return err
	}
	return c.conclude(m, counted(ensemble, scope), scope)
}
