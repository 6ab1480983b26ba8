package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/tui"
)

// edit opens the editor, on a map if one is named.
func edit(cmd *cobra.Command, c *console, in *input, plan *planSource, args []string) error {
	if !isTerminal(os.Stdout) || c.json || os.Getenv("TERM") == "dumb" {
		return errors.New("the editor needs a terminal; in a script or a pipe, use `districts solve MAP`")
	}
	if len(args) == 0 {
		return in.edit(cmd, question{size: max(in.size, 1)}, nil)
	}
	q, assignment, err := plan.open(cmd, c, in, args)
	if err != nil {
		return err
	} else if len(args) == 1 && plan.field == "" {
		assignment = nil // the editor takes up saved work by itself, colours and all
	}
	return in.edit(cmd, q, assignment)
}

func (in *input) edit(cmd *cobra.Command, q question, plan *maps.Assignment) error {
	err := tui.Edit(cmd.Context(), tui.Options{
		Map: q.Map, Plan: plan, Size: q.size, Time: in.limit.Duration, Seed: in.seed, Open: maps.Options{Queen: in.adjacency == "queen"},
	})
	if errors.Is(err, tui.ErrInterrupted) {
		return statusInterrupted
	}
	return err
}
