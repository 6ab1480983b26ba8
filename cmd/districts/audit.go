package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
)

type auditFlags struct {
	input
	votes                       voteFlags
	standards                   standardFlags
	outputs, least, most, pairs repeated
}

func auditCommand(c *console) *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit MAP [PLAN] --votes A,B",
		Short: "Tally the seats won over all plans",
		Long: `Count exactly how many plans give A each number of seats, and place a given plan
among them. A district is a seat for A when its votes in field A exceed those in
field B, so a tie is not a seat. With --seats, each district has several, shared
among the sides by D'Hondt's method. --pairs alone needs no votes.`,
		Example: `  districts audit house --votes BLUE,RED --plan-field SENATE -o report.html --most most.csv
  districts audit house --votes BLUE,RED --plan-field SENATE --at-most cut-edges=plan --pairs pairs.csv`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	f.votes.addFlags(cmd)
	f.standards.addFlags(cmd)
	flags := cmd.Flags()
	flags.VarP(&f.outputs, "output", "o", "write `FILE`: the report as .html, or a histogram as .svg or .png; repeatable")
	flags.Var(&f.least, "least", "write a plan with the fewest seats for A to `FILE`")
	flags.Var(&f.most, "most", "write a plan with the most seats for A to `FILE`")
	flags.Var(&f.pairs, "pairs", "write how many plans keep each two neighbours together to `FILE`: .csv")
	f.addSearchFlags(cmd)
	return cmd
}

func (f *auditFlags) run(cmd *cobra.Command, c *console, args []string) error {
	if err := f.check(cmd, args); err != nil {
		return err
	}
	wantsReport := slices.ContainsFunc(f.outputs, export.IsReport)
	f.options.Fingerprint = wantsReport
	f.ignoresLocks = true
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return err
	}
	m, plan, err := f.standards.read(c, m, args)
	if err != nil {
		return err
	}
	ensemble, err := audit.NewEnsemble(m)
	if err != nil {
		return err
	}
	request := audit.Request{
		Least: wantsReport || len(f.least) > 0,
		Most:  wantsReport || len(f.most) > 0,
		Pairs: wantsReport || len(f.pairs) > 0,
	}
	request.Elections, err = f.votes.readOrSaved(m)
	if err != nil {
		return err
	}
	wantsOnlyPairs := len(f.pairs) > 0 && len(f.least)+len(f.most)+len(f.outputs) == 0
	if len(request.Elections) == 0 && !wantsOnlyPairs {
		return errors.New("audit needs --votes A,B: the two fields that hold votes")
	}
	findings, err := swept(cmd, c, &f.input, m, func(ctx context.Context, o solvers.Options) (audit.Findings, error) {
		return ensemble.Audit(ctx, request, o)
	})
	if err != nil {
		return err
	}
	if findings.Plans.Sign() > 0 {
		r := export.Report{
			Ensemble: ensemble, Findings: findings, Plan: plan,
			Command: commandLine(), Version: version().build(), Notes: c.noted,
		}
		if err := export.Write(f.files(r)...); err != nil {
			return err
		}
		defer c.wrote(slices.Concat(f.outputs, f.least, f.most, f.pairs))
	}
	return c.conclude(m, newAuditReport(ensemble, request.Elections, findings, plan), findings.Scope)
}

// check finds what is wrong with the flags, before any long work.
func (f *auditFlags) check(cmd *cobra.Command, args []string) error {
	plans := slices.Concat(f.least, f.most)
	return cmp.Or(
		checkDistinct(f.least, f.most, f.pairs),
		f.votes.check(cmd),
		f.checkBlocks(args, plans...),
		f.checkOutputs(export.CheckAudit, f.outputs, args...),
		f.checkOutputs(export.Document{Plan: &solvers.Plan{}}.Check, plans, args...),
		f.checkOutputs(export.CheckPairs, f.pairs, args...),
	)
}

// checkDistinct refuses a path that is given for two kinds of output, of which one would be lost.
func checkDistinct(kinds ...[]string) error {
	kindOf := map[string]int{}
	for kind, paths := range kinds {
		for _, path := range paths {
			if other, isTaken := kindOf[filepath.Clean(path)]; isTaken && other != kind {
				return fmt.Errorf("cannot write two things to %s; give each output a name of its own", path)
			}
			kindOf[filepath.Clean(path)] = kind
		}
	}
	return nil
}

func (f *auditFlags) files(r export.Report) []export.File {
	m := r.Ensemble.Map()
	files := slices.Concat(
		document(m, r.Findings.Least).Files(f.least...),
		document(m, r.Findings.Most).Files(f.most...),
		export.PairFiles(m, r.Findings.Pairs, f.pairs...),
	)
	for _, path := range f.outputs {
		if export.IsReport(path) {
			files = append(files, r.Files(path)...)
			continue
		}
		tally := r.Findings.Tallies[0][0]
		files = append(files, export.PictureFiles(tally.Histogram(standingOf(tally, r.Plan)), path)...)
	}
	return files
}

// standingOf returns nil if there is no plan.
func standingOf(tally *audit.Tally, plan *maps.Assignment) *audit.Standing {
	if plan == nil {
		return nil
	}
	return new(tally.Place(*plan))
}
