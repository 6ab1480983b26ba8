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
	cmd.ValidArgsFunction = completeGadget
	return cmd
}

func completeGadget(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return maps.GadgetKinds(), cobra.ShellCompDirectiveNoFileComp
	}
	return completeMap(cmd, args[1:], typed)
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
	if len(f.outputs) == 0 && !f.solve && !c.json && isTerminal(os.Stdout) {
		return f.editMap(cmd, g.Map)
	}
	report := gadgetReport{Kind: kind, Units: g.Graph().Live(), Borders: g.BorderCount(), Size: g.Question().Size}
	outcome := statusDone
	if f.solve {
		report.Verdict, report.Answer, err = f.answer(cmd, g)
		if err != nil {
			return err
		}
		outcome = verdictStatus(cmd, report.Verdict)
	}
	if err := document(g.Map, nil).Write(f.outputs...); err != nil {
		return err
	}
	c.wrote(f.outputs)
	return cmp.Or(c.report(report), error(outcome))
}

// answer solves a gadget, and decodes its partition if it has one.
func (f *gadgetFlags) answer(cmd *cobra.Command, g *maps.Gadget) (solvers.Verdict, [][]string, error) {
	ctx, cancel := f.limited(cmd)
	defer cancel()
	result, err := g.Solve(ctx, solvers.Options{Solver: "search", Decide: true, Seed: f.seed})
	if err != nil || result.Verdict != solvers.Partition {
		return result.Verdict, [][]string{}, err
	}
	answer, err := g.Answer(result.Plan)
	return result.Verdict, answer, err
}

func (r gadgetReport) print(c *console) {
	c.linef("The %s gadget has %s and %s, for districts of %d.",
		r.Kind, draw.Count(r.Units, "unit"), draw.Count(r.Borders, "border"), r.Size)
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
