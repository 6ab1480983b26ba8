package main

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/spf13/cobra"

	"districts/maps/draw"
	"districts/solvers"
)

type countReport struct {
	Units int    `json:"units"`
	Size  int    `json:"size"`
	Plans string `json:"plans"`
}

func (q question) counted(plans *big.Int) countReport {
	return countReport{q.Graph().Live(), q.size, plans.String()}
}

func (r countReport) print(c *console) {
	if _, _, isTerminal := c.window(); isTerminal {
		c.linef("Partitions of %s into districts of %d: %s", draw.Count(r.Units, "unit"), r.Size, draw.Grouped(r.Plans))
	} else {
		c.linef("%s", r.Plans)
	}
}

// conclude prints a report that starts with a count, and gives its exit status.
func (c *console) conclude(q question, r report, plans *big.Int) error {
	if err := c.report(r); err != nil || plans.Sign() > 0 {
		return err
	}
	c.note("there is no partition" + cmp.Or(q.waterAdvice(), "; `districts solve` says why"))
	return statusNo
}

func countCommand(c *console) *cobra.Command {
	var in input
	cmd := &cobra.Command{
		Use:   "count MAP",
		Short: "Count the plans, exactly",
		Long: `Count the partitions of the map into star districts. The count is exact, or
there is none: a map too wide to sweep gets no estimate.

Exit status: 0 some, 1 none, 3 too wide for the time or memory.`,
		Example: `  districts count iowa
  districts count grid:6x6 --together r1c1,r1c2 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			q, err := in.open(cmd, c, args[0])
			if err != nil {
				return err
			}
			plans, err := swept(cmd, c, &in, q, func(ctx context.Context, options solvers.Options) (*big.Int, error) {
				return solvers.Count(ctx, q.Graph(), q.size, options)
			})
			if err != nil {
				return err
			}
			return c.conclude(q, q.counted(plans), plans)
		},
	}
	in.addSearchFlags(cmd)
	return cmd
}

type undecidedReport struct {
	Verdict solvers.Verdict `json:"verdict"`
	Text    string          `json:"text"`
}

func (undecidedReport) print(*console) {}

// swept runs an exact sweep within the limits, and explains one that does not fit.
func swept[T any](cmd *cobra.Command, c *console, in *input, q question, sweep func(context.Context, solvers.Options) (T, error)) (T, error) {
	ctx, cancel := in.limited(cmd)
	defer cancel()
	sweeping := showProgress("sweeping")
	result, err := sweep(ctx, solvers.Options{Constraints: q.Constraints(q.size), Seed: in.seed})
	sweeping.end()
	const narrower = "fewer units (--exclude), cuts (--unlink) or constraints (--center, --together, --max-deviation) would narrow it"
	var text string
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		text = "the map is too wide to sweep in " + in.limit.String() + "; more --time may do, and " + narrower
	case errors.Is(err, solvers.ErrTooWide):
		text = err.Error() + "; " + narrower
	case errors.Is(err, solvers.ErrTooManyStars):
		text = err.Error() + "; a smaller --size has fewer"
	default:
		return result, err
	}
	c.note(q.Name() + ": undecided: " + text)
	return result, cmp.Or(c.report(undecidedReport{solvers.Undecided, text}), error(statusUndecided))
}
