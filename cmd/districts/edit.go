package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/tui"
)

// edit opens the editor, on a map if one is named.
func edit(cmd *cobra.Command, c *console, in *input, args []string) error {
	if !isTerminal(os.Stdout) || c.json || os.Getenv("TERM") == "dumb" {
		if len(args) == 1 && len(cmd.SuggestionsFor(args[0])) > 0 {
			return unknownCommand(cmd, args[0])
		}
		return errors.New("the editor needs a terminal; in a script or a pipe, use `districts solve MAP`")
	}
	q := question{size: max(in.size, 1)}
	if len(args) == 1 {
		var err error
		if q, err = in.open(cmd, c, args[0]); err != nil {
			return err
		}
	}
	return in.edit(cmd, q)
}

func (in *input) edit(cmd *cobra.Command, q question) error {
	err := tui.Edit(cmd.Context(), tui.Options{
		Map: q.Map, Size: q.size, Time: in.limit.Duration, Seed: in.seed, Open: maps.Options{Queen: in.adjacency == "queen"},
	})
	if errors.Is(err, tui.ErrInterrupted) {
		return statusInterrupted
	}
	return err
}
