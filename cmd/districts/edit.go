package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/tui"
)

// editFlags are those of the editor, which is the command with no name.
type editFlags struct {
	input
	plan planSource
}

// run opens the editor, on a map if one is named.
func (f *editFlags) run(cmd *cobra.Command, c *console, args []string) error {
	asksForm := f.size.most > f.size.least || f.shape != "star" || cmd.Flags().Changed("districts")
	if len(args) == 0 && asksForm {
		return errors.New("a range, --shape and -k need a map: name one, or open one and press d")
	}
	if !isTerminal(os.Stdout) || c.json || os.Getenv("TERM") == "dumb" {
		return errors.New("the editor needs a terminal; in a script or a pipe, use `districts solve MAP`")
	}
	if len(args) == 0 {
		return f.edit(cmd, nil, nil)
	}
	m, err := f.open(cmd, c, args[0])
	if err != nil {
		return err
	}
	if !f.plan.isGiven(args) {
		return f.edit(cmd, m, nil) // the editor takes up saved work by itself, colours and all
	}
	plan, err := f.plan.read(c, m, args)
	if err != nil {
		return err
	}
	return f.edit(cmd, m, plan)
}

// edit runs the editor. With no map, it starts at the list of samples.
func (in *input) edit(cmd *cobra.Command, m *maps.Map, plan *maps.Assignment) error {
	size := max(in.size.least, 1)
	if m != nil {
		size = m.Question().Size
	}
	err := tui.Edit(cmd.Context(), tui.Options{
		Map:  m,
		Plan: plan,
		Size: size,
		Time: in.limit.Duration,
		Seed: in.seed,
		Open: maps.Options{Queen: in.adjacency == "queen"},
	})
	if errors.Is(err, tui.ErrInterrupted) {
		return statusInterrupted
	}
	return err
}
