package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps/export"
)

type convertReport struct {
	Units   int      `json:"units"`
	Borders int      `json:"borders"`
	Files   []string `json:"files"`
}

func convertCommand(c *console) *cobra.Command {
	var in input
	var outputs repeated
	formats := strings.Join(export.Document{}.Extensions(), " ")
	cmd := &cobra.Command{
		Use:   "convert MAP -o FILE",
		Short: "Write a map or its graph in another format",
		Example: `  districts convert iowa -o iowa.edges
  districts convert grid:6x6 -o board.geojson -o board.grid`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(outputs) == 0 {
				return errors.New("convert needs -o FILE, ending in one of " + formats)
			}
			if err := in.checkOutputs(export.Document{}.Check, outputs, args[0]); err != nil {
				return err
			}
			m, err := in.open(cmd, c, args[0])
			if err != nil {
				return err
			}
			if err := document(m, nil).Write(outputs...); err != nil {
				return err
			}
			c.wrote(outputs)
			if c.json {
				return printJSON(c, convertReport{m.Graph().Live(), m.BorderCount(), outputs})
			}
			return nil
		},
	}
	cmd.Flags().VarP(&outputs, "output", "o", "write to `FILE`: "+formats+"; repeatable")
	in.addFlags(cmd)
	in.tolerateLimitFlags(cmd)
	return cmd
}
