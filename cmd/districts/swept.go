package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/solvers"
)

type undecidedReport struct {
	Verdict solvers.Verdict `json:"verdict"`
	Text    string          `json:"text"`
}

func (undecidedReport) print(*console) {}

// A sweep is work that goes over all plans.
type sweep[T any] func(context.Context, solvers.Options) (T, error)

// swept runs an exact sweep within the limits, and explains one that does not fit.
func swept[T any](cmd *cobra.Command, c *console, in *input, m *maps.Map, run sweep[T]) (T, error) {
	ctx, cancel := in.limited(cmd)
	defer cancel()
	sweeping := showProgress("sweeping")
	result, err := run(ctx, solvers.Options{Seed: in.seed})
	sweeping.end()
	const narrower = "fewer units (--exclude), cuts (--unlink) " +
		"or constraints (--center, --together, --max-deviation) would narrow it"
	var text string
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		text = "the map is too wide to sweep in " + in.limit.String() + "; more --time may do, and " + narrower
	case errors.Is(err, solvers.ErrTooWide):
		text = err.Error() + "; " + narrower
	case errors.Is(err, solvers.ErrTooManyStars):
		text = err.Error() + "; smaller districts have fewer, so give a lower --size"
	default:
		return result, err
	}
	c.note(m.Name() + ": undecided: " + text)
	return result, cmp.Or(c.report(undecidedReport{solvers.Undecided, text}), error(statusUndecided))
}
