package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"districts/maps"
)

func rootCommand(c *console) *cobra.Command {
	var f editFlags
	root := &cobra.Command{
		Use:   "districts [MAP [PLAN]]",
		Short: "Split a map into districts",
		Long: `Split a map into districts. By default each is a star of three units: one of
them, the center, borders the others. --size, --shape connected, -k and limits
on population ask for other districts. With no command, open the editor.

MAP is a file, - for standard input, a sample's name, or grid:ROWSxCOLUMNS.
Files may be GeoJSON, shapefiles, GeoPackage, KML, KMZ, TopoJSON, Esri JSON,
CSV with WKT, GerryChain graphs, grids, edge lists or intervals, packed or not.

Exit status: 0 yes or done, 1 proved no, 2 bad input, 3 undecided, 130 interrupted.`,
		Example: `  districts iowa
  districts grid:9x12
  districts house --plan-field SENATE --votes BLUE,RED
  districts solve iowa -o plan.csv -o plan.svg`,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		Version:                    version().Version,
		ValidArgsFunction:          completeMap,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 2 || len(args) > 0 && isMistyped(cmd, args[0]) {
				return unknownCommand(cmd, args[0])
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, c, args) },
	}
	f.addFlags(root)
	root.PersistentFlags().BoolVar(&c.json, "json", false, "print one JSON object")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(
		solveCommand(c),
		infoCommand(c),
		checkCommand(c),
		scoreCommand(c),
		countCommand(c),
		sampleCommand(c),
		auditCommand(c),
		convertCommand(c),
		gadgetCommand(c),
		samplesCommand(c),
		versionCommand(c),
	)
	return root
}

// isMistyped reports whether a word is no map, and is nearly a command.
func isMistyped(root *cobra.Command, word string) bool {
	_, err := os.Stat(word)
	isSample := slices.ContainsFunc(maps.Samples(), func(s maps.Sample) bool { return s.Name == word })
	return err != nil && !isSample && len(root.SuggestionsFor(word)) > 0
}

func unknownCommand(root *cobra.Command, word string) error {
	if near := root.SuggestionsFor(word); len(near) > 0 {
		return fmt.Errorf("there is no command %q; did you mean %s?", word, near[0])
	}
	return fmt.Errorf("there is no command %q, and the editor opens one map; see `districts --help`", word)
}

// arguments accepts between least and most arguments, and otherwise shows the usage.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: districts %s; see `%s --help`", cmd.Use, cmd.CommandPath())
		}
		return nil
	}
}
