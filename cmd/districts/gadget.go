package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/draw"
	"districts/maps/export"
	"districts/solvers"
)

type gadgetFlags struct {
	input
	outputs repeated
	solve   bool
}

type gadgetReport struct {
	Kind    string          `json:"kind"`
	Units   int             `json:"units"`
	Borders int             `json:"borders"`
	Size    int             `json:"size"`
	Verdict solvers.Verdict `json:"verdict,omitempty"`
	Answer  [][]string      `json:"answer,omitzero"`
}

func gadgetCommand(c *console) *cobra.Command {
	var f gadgetFlags
	cmd := &cobra.Command{
		Use:   "gadget KIND FILE [-o FILE] [--solve]",
		Short: "Build a hardness reduction",
		Long: `Build a map that has a partition exactly when its source has an answer.

  KIND       FILE                                            size
  grid       a planar MAP, at most three neighbours a unit   3
  bipartite  triples, one a line                             3
  chordal    triples, one a line                             3
  split      sets of s names, one a line                     s + 1

With neither -o nor --solve, the gadget opens in the editor.`,
		Example: `  districts gadget grid river -o river.grid --solve
  districts gadget chordal chordal-yes --solve --json`,
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args[0], args[1]) },
	}
	cmd.Flags().VarP(&f.outputs, "output", "o", "write the gadget to `FILE`, as convert does; repeatable")
	cmd.Flags().BoolVar(&f.solve, "solve", false, "solve the gadget, and decode the source's answer")
	f.addReadFlags(cmd)
	f.addLimitFlags(cmd)
	cmd.ValidArgsFunction = func(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return maps.GadgetKinds(), cobra.ShellCompDirectiveNoFileComp
		}
		return completeMap(cmd, args[1:], typed)
	}
	return cmd
}

func (f *gadgetFlags) run(cmd *cobra.Command, c *console, kind, name string) error {
	if err := f.checkOutputs(export.Document{}.Check, f.outputs, name); err != nil {
		return err
	}
	options, err := f.readOptions()
	if err != nil {
		return err
	}
	built := exitOnInterrupt(cmd.Context(), "building the gadget")
	g, err := maps.LoadGadget(kind, name, options)
	built()
	if err != nil {
		return err
	}
	size, _ := g.Size()
	if len(f.outputs) == 0 && !f.solve && !c.json && isTerminal(os.Stdout) {
		return f.edit(cmd, question{g.Map, size}, nil)
	}
	report, outcome := gadgetReport{Kind: kind, Units: g.Graph().Live(), Borders: g.BorderCount(), Size: size}, statusDone
	document := export.Document{Map: g.Map, Size: size}
	var result solvers.Result
	if f.solve {
		ctx, cancel := f.limited(cmd)
		defer cancel()
		if result, err = solvers.Solve(ctx, g.Graph(), size, solvers.Options{Solver: "search", Decide: true, Seed: f.seed}); err != nil {
			return err
		}
		report.Verdict, report.Answer, outcome = result.Verdict, [][]string{}, verdictStatus(cmd, result.Verdict)
	}
	if result.Verdict == solvers.Partition {
		if report.Answer, err = g.Answer(result.Plan); err != nil {
			return err
		}
	}
	if err := document.Write(f.outputs...); err != nil {
		return err
	}
	c.wrote(f.outputs)
	return cmp.Or(c.report(report), error(outcome))
}

func (r gadgetReport) print(c *console) {
	c.linef("The %s gadget has %s and %s, for districts of %d.", r.Kind, draw.Count(r.Units, "unit"), draw.Count(r.Borders, "border"), r.Size)
	switch r.Verdict {
	case solvers.Partition:
		c.linef("It has a partition, which decodes to this answer, checked against the source:")
	case solvers.Impossible:
		c.linef("It has no partition, so the source has no answer.")
	case solvers.Undecided:
		c.linef("Undecided: no partition was found, and none is ruled out. More --time may settle it.")
	}
	for _, group := range r.Answer {
		c.linef("  %s", strings.Join(group, " "))
	}
}
