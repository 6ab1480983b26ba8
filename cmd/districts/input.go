package main

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"districts/maps"
)

// input holds the flags that say which map to read and what to ask of it.
type input struct {
	options   maps.Options
	adjacency string
	snap      string
	decimal   string
	joins     joins
	where     repeated
	blocks    string
	squares   int
	hexagons  int
	edits
	questionFlags

	// ignoresLocks releases those of saved work, for a command that is about all plans.
	ignoresLocks bool

	limit duration
	seed  uint64
}

// addFlags adds the flags that every question about a map takes.
func (in *input) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	in.addFormFlags(cmd)
	in.addReadFlags(cmd)
	flags.IntVar(&in.squares, "grid", 0, "turn the polygons into about `N` square cells")
	flags.IntVar(&in.hexagons, "hex", 0, "turn the polygons into about `N` hexagonal cells")
	cmd.MarkFlagsMutuallyExclusive("grid", "hex")
	in.joins.addFlags(flags)
	flags.StringVar(&in.decimal, "decimal", "", "the decimal `MARK` of tables, . or , (the other groups thousands)")
	in.addPopulationFlags(cmd)
	in.addMeasureFlags(cmd)
	flags.Var(&in.where, "where", "keep only the units with `FIELD=VALUE,...`; repeatable, and all must hold")
	in.addEditFlags(flags)
	in.addConstraintFlags(flags)
	cmd.ValidArgsFunction = completeMap
}

// addSearchFlags adds those, and the flags of commands that look for plans.
func (in *input) addSearchFlags(cmd *cobra.Command) {
	in.addFlags(cmd)
	in.addBlocksFlag(cmd)
	in.addLimitFlags(cmd)
}

func (in *input) addBlocksFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&in.blocks, "blocks", "",
		"a `FILE` of each census block and its unit: PLAN may be by block, and a .csv plan goes out so")
}

// checkBlocks refuses a table of blocks where no plan is read from a file, or written as a table.
func (in *input) checkBlocks(args []string, planOutputs ...string) error {
	if in.blocks != "" && len(args) < 2 && len(withExtension(planOutputs, ".csv")) == 0 {
		return errors.New("--blocks is for a PLAN file, or for one plan that is written as .csv, and there is neither")
	}
	return nil
}

func (in *input) addReadFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&in.options.ID, "id", "", "the `FIELD` that names units, or @index for their position")
	flags.StringVar(&in.options.Layer, "layer", "",
		"the `NAME` of the layer of a GeoPackage, KML, TopoJSON or zip file")
	flags.StringVar(&in.adjacency, "adjacency", "rook", "`KIND` of border: rook, a shared line, or queen, any contact")
	flags.StringVar(&in.snap, "snap", "auto",
		"join outlines that run together within this `DISTANCE`, in the map's coordinates; 0 is exact")
	offer(cmd, "adjacency", "rook", "queen")
}

func (in *input) addLimitFlags(cmd *cobra.Command) {
	in.limit = duration{10 * time.Second}
	cmd.Flags().Var(&in.limit, "time", "give up after this `DURATION`")
	cmd.Flags().Uint64Var(&in.seed, "seed", 1, "the same `N` gives the same plans")
}

// tolerateLimitFlags lets a script pass one set of flags to every command.
func (in *input) tolerateLimitFlags(cmd *cobra.Command) {
	in.addLimitFlags(cmd)
	cmd.Flag("time").Hidden = true
	cmd.Flag("seed").Hidden = true
}

func (in *input) readOptions() (maps.Options, error) {
	options := in.options
	options.Queen = in.adjacency == "queen"
	if !options.Queen && in.adjacency != "rook" {
		return options, fmt.Errorf("--adjacency is rook or queen, not %q", in.adjacency)
	}
	switch in.decimal {
	case "":
	case ".", ",":
		options.Decimal = in.decimal[0]
	default:
		return options, fmt.Errorf("--decimal is . or , and not %q", in.decimal)
	}
	if in.snap != "auto" {
		distance, err := strconv.ParseFloat(in.snap, 64)
		options.Snap = &distance
		if err != nil || !(distance >= 0 && distance < 1e99) {
			return options, fmt.Errorf("--snap is auto, or a distance of 0 or more, not %q", in.snap)
		}
	}
	return options, nil
}

// offer lets the shell complete a flag's values.
func offer(cmd *cobra.Command, flag string, values ...string) {
	completions := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, completions))
}
