package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"districts/internal/measure"
	"districts/maps"
	"districts/solvers"
	"districts/tui"
)

// editFlags are those of the editor, which is the command with no name.
type editFlags struct {
	input
	plan   planSource
	votes  voteFlags
	solver string
	goal   string
}

func (f *editFlags) addFlags(cmd *cobra.Command) {
	f.addSearchFlags(cmd)
	f.plan.addFlag(cmd)
	f.votes.addFlags(cmd)
	addSolverFlags(cmd, &f.goal, &f.solver)
}

// addSolverFlags adds the flags that say how a plan is found.
func addSolverFlags(cmd *cobra.Command, goal, solver *string) {
	cmd.Flags().StringVar(goal, "optimize", "", "find the best plan by a `GOAL`: "+strings.Join(measure.Forms(), ", "))
	offer(cmd, "optimize", measure.Forms()...)
	cmd.Flags().StringVar(solver, "solver", "", "force the solver of this `NAME`: "+strings.Join(solvers.Names(), ", "))
	offer(cmd, "solver", solvers.Names()...)
}

// run opens the editor, on a map if one is named.
func (f *editFlags) run(cmd *cobra.Command, c *console, args []string) error {
	if err := f.check(cmd, args); err != nil {
		return err
	}
	if !isTerminal(os.Stdout) || c.json || os.Getenv("TERM") == "dumb" {
		return errors.New("the editor needs a terminal; in a script or a pipe, use `districts solve MAP`")
	}
	options, err := f.read(cmd, c, args)
	if err != nil {
		return err
	}
	return edit(cmd, options)
}

// check finds what is wrong with the flags, before the map is read.
func (f *editFlags) check(cmd *cobra.Command, args []string) error {
	if f.solver != "" && !slices.Contains(solvers.Names(), f.solver) {
		return fmt.Errorf("there is no solver %q; the solvers are %s", f.solver, strings.Join(solvers.Names(), ", "))
	}
	if len(args) == 0 {
		return f.checkWithoutMap(cmd)
	}
	return f.votes.check(cmd)
}

// flagsForAnyMap can wait for a map that is opened from inside the editor.
var flagsForAnyMap = []string{
	"size", "leaves", "shape", "id", "layer", "adjacency", "snap", "decimal", "time", "seed", "solver", "json",
}

func (f *editFlags) checkWithoutMap(cmd *cobra.Command) (err error) {
	if f.size.most > f.size.least || f.shape != "star" || cmd.Flags().Changed("districts") {
		return errors.New("a range, --shape and -k need a map: name one, or open one and press d")
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if err == nil && !slices.Contains(flagsForAnyMap, flag.Name) {
			err = fmt.Errorf("--%s needs a map: name one, or leave it out and set it in the editor", flag.Name)
		}
	})
	return err
}

// read returns the editor's options, with all that the flags and arguments name.
func (f *editFlags) read(cmd *cobra.Command, c *console, args []string) (tui.Options, error) {
	f.options.Fingerprint = true // a report may be exported at any time
	if len(args) == 0 {
		size, sizeErr := f.sizeAlone(cmd)
		options, err := f.editorOptions(nil)
		options.Size = size
		options.Solver = f.solver
		return options, cmp.Or(sizeErr, err)
	}
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return tui.Options{}, err
	}
	options, err := f.editorOptions(m)
	options.Solver = f.solver
	options.Goal = f.goal
	var planErr, votesErr, goalErr error
	if f.plan.isGiven(args) { // the editor takes up saved work by itself, colours and all
		options.Plan, planErr = f.plan.read(c, m, args)
	}
	options.Audit.Elections, votesErr = f.votes.read(m)
	if f.goal != "" {
		_, goalErr = m.Goal(f.goal, options.Size)
	}
	options.Audit.Notes = c.noted
	return options, cmp.Or(err, planErr, votesErr, goalErr)
}

// editorOptions start the editor on a map or, if it is nil, at the list of samples.
func (in *input) editorOptions(m *maps.Map) (tui.Options, error) {
	reading, err := in.readOptions()
	reading.Fingerprint = true
	options := tui.Options{
		Map:   m,
		Time:  in.limit.Duration,
		Seed:  in.seed,
		Open:  reading,
		Audit: &tui.Audit{Command: commandLine(), Version: version().build()},
	}
	if m != nil {
		options.Size = m.Question().Size
		// These three describe the file that was named, and would misread another.
		options.Open.ID = ""
		options.Open.Layer = ""
		options.Open.Snap = nil
	}
	return options, err
}

func edit(cmd *cobra.Command, options tui.Options) error {
	err := tui.Edit(cmd.Context(), options)
	if errors.Is(err, tui.ErrInterrupted) {
		return statusInterrupted
	}
	return err
}

// editMap opens the editor on a map that is already made.
func (in *input) editMap(cmd *cobra.Command, m *maps.Map) error {
	options, err := in.editorOptions(m)
	if err != nil {
		return err
	}
	return edit(cmd, options)
}
