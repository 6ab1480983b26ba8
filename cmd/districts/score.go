package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"districts/internal/report"
	"districts/internal/score"
	"districts/internal/whole"
	"districts/maps"
	"districts/maps/export"
)

type scoreFlags struct {
	input
	standards standardFlags
	votes     voteFlags
	fields    planFields
	outputs   repeated
	shade     string
}

func scoreCommand(c *console) *cobra.Command {
	f := scoreFlags{votes: voteFlags{takesField: true}}
	cmd := &cobra.Command{
		Use:   "score MAP [PLAN...]",
		Short: "Give any plan's figures, and set plans side by side",
		Long: `Give the figures of any plan, valid or not: people, groups, votes, compactness,
splits, and what is wrong with it. It needs no rules; those that are given add
problems. Later plans are set beside the first.

Exit status: 0 once the plans are read.`,
		Example: `  districts score state --plan-field ENACTED --population POP --regions COUNTY --votes BLUE,RED -o report.html
  districts score state --plan-field OLD --plan-field ENACTED --population POP -o change.png
  districts score state --plan-field ENACTED --group Black=BVAP/VAP --shade Black -o shares.svg`,
		Args: arguments(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	flags := cmd.Flags()
	f.fields.flags = flags
	flags.Var(&f.fields, "plan-field", "a plan in this `FIELD` of the map, or the column of each PLAN that has it; repeatable")
	flags.VarP(&f.outputs, "output", "o",
		"write `FILE`: the report as .html, a row a district as .csv, a map as .svg or .png, outlines as .geojson; repeatable")
	addShadeFlag(cmd, &f.shade)
	f.votes.addFlags(cmd)
	f.standards.addLimitFlags(cmd)
	f.addFlags(cmd)
	f.addBlocksFlag(cmd)
	f.tolerateLimitFlags(cmd)
	cmd.Flag("shape").DefValue = "connected"
	cmd.Flag("size").DefValue = ""
	return cmd
}

func (f *scoreFlags) run(cmd *cobra.Command, c *console, args []string) error {
	checkPaths := func(paths ...string) error { return whole.Check(paths, report.ScoreExtensions) }
	err := cmp.Or(f.votes.check(cmd), f.checkBlocks(args), checkShade(f.shade, f.outputs), f.checkOutputs(checkPaths, f.outputs, args...))
	if err != nil {
		return err
	}
	f.options.Fingerprint = slices.ContainsFunc(f.outputs, export.IsReport)
	f.ignoresLocks = true
	m, err := f.prepare(cmd, c, args[0])
	if err != nil {
		return err
	}
	plans, err := f.readPlans(c, m, args)
	if err != nil {
		return err
	}
	var cards []*score.Card
	for _, plan := range plans {
		card, err := f.score(cmd, m, plan, plans[0].Assignment)
		if err != nil {
			return err
		}
		if cards != nil {
			card.Beside(cards[0])
		}
		cards = append(cards, card)
	}
	origin := report.Origin{Command: commandLine(), Version: version().build(), Notes: c.noted}
	if err := whole.Write(report.ScoreFiles(cards, origin, f.shade, f.outputs...)...); err != nil {
		return err
	}
	defer c.wrote(f.outputs)
	return c.report(scoreReport(cards))
}

// planFields is a flag that notes how many arguments came before each of its values.
type planFields struct {
	repeated
	flags *pflag.FlagSet
	after []int
}

func (p *planFields) Set(field string) error {
	p.after = append(p.after, p.flags.NArg())
	return p.repeated.Set(field)
}

// A namedPlan has the path of its file, if it came from one.
type namedPlan struct {
	maps.Assignment
	name string
	file []string
}

// readPlans takes each field from the files that have it or, if none does, from the map.
// Plans are in the order of the command line.
func (f *scoreFlags) readPlans(c *console, m *maps.Map, args []string) (plans []namedPlan, err error) {
	add := func(name, field string, file ...string) {
		plan, readErr := (&planSource{field}).read(c, m, append(args[:1:1], file...))
		if plan == nil && readErr == nil {
			readErr = errors.New("score needs a plan: give a PLAN file, or --plan-field FIELD")
		}
		if err = cmp.Or(err, readErr); err == nil && len(plan.Groups) == 0 {
			_, problems := m.Check(*plan, 1)
			err = fmt.Errorf("%s has no district on this map", name)
			if len(problems) > 0 {
				err = fmt.Errorf("%w: %s", err, problems[0].Text)
			}
		}
		if err == nil {
			plans = append(plans, namedPlan{*plan, name, file})
		}
	}
	fieldsOf, ownAfter := map[string][]string{}, map[int][]string{}
	for nth, field := range f.fields.repeated {
		_, mapErr := m.FieldAssignment(field)
		isInFile := false
		for _, path := range args[1:] {
			if mapErr != nil || path != "-" && hasPlanField(m, path, field) {
				fieldsOf[path], isInFile = append(fieldsOf[path], field), true
			}
		}
		if at := max(0, f.fields.after[nth]-1); !isInFile {
			ownAfter[at] = append(ownAfter[at], field)
		}
	}
	for at, path := range args {
		switch fields := fieldsOf[path]; {
		case at == 0:
		case len(fields) < 2:
			add(filepath.Base(path), strings.Join(fields, ""), path)
		default:
			for _, field := range fields {
				add(filepath.Base(path)+" "+field, field, path)
			}
		}
		for _, field := range ownAfter[at] {
			add(field, field)
		}
	}
	if len(args) == 1 && f.fields.repeated == nil {
		add(filepath.Base(args[0]), "")
	}
	return plans, err
}

func hasPlanField(m *maps.Map, path, field string) bool {
	_, err := m.LoadAssignmentField(path, field)
	return err == nil
}

// score asks only that districts be connected, unless the flags or saved work ask more.
func (f *scoreFlags) score(cmd *cobra.Command, m *maps.Map, plan namedPlan, first maps.Assignment) (*score.Card, error) {
	q := m.Question()
	if _, isSaved := m.SavedWork(); !isSaved {
		q.Size, q.MaxSize, q.Connected = 1, maps.AnySize, true
	}
	m, err := m.Ask(q)
	if err == nil {
		m, err = f.askOf(cmd, m, len(plan.Groups))
	}
	if err == nil {
		m, err = f.standards.limit(m, &first)
	}
	if err == nil {
		m, err = f.votes.seated(m, plan.Assignment, plan.file...)
	}
	if err != nil {
		return nil, err
	}
	elections, err := f.votes.readOrSaved(m)
	return score.New(m, plan.name, plan.Assignment, elections), err
}
