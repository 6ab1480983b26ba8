package main

import (
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
)

type samplesReport struct {
	Samples []maps.Sample `json:"samples"`
}

func samplesCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "samples",
		Short: "List the built-in maps",
		Example: `  districts samples
  districts solve garden`,
		Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			if c.json {
				return printJSON(c, samplesReport{maps.Samples()})
			}
			width := 0
			for _, sample := range maps.Samples() {
				width = max(width, len(sample.Name))
			}
			for _, sample := range maps.Samples() {
				c.linef("%-*s  %s", width, sample.Name, sample.About)
			}
			return nil
		},
	}
}

// completeMap offers the samples that a first argument starts; the shell offers files otherwise.
func completeMap(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var offers []cobra.Completion
	for _, sample := range maps.Samples() {
		if len(args) == 0 && typed != "" && strings.HasPrefix(sample.Name, typed) {
			offers = append(offers, cobra.CompletionWithDesc(sample.Name, sample.About))
		}
	}
	return offers, cobra.ShellCompDirectiveDefault
}
