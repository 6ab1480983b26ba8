package core

import (
	"context"
	"errors"
	"fmt"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
)

// Report places the plan among all plans, which nothing that is only drawn or locked limits.
func (d Document) Report(ctx context.Context, h History, seed uint64) (export.Report, error) {
	const narrower = "fewer units, smaller districts or more constraints would narrow it"
	ctx, stop := context.WithTimeout(ctx, d.SearchTime)
	defer stop()
	ensemble, _ := audit.NewEnsemble(d.Map) // only a standard can be refused
	request := audit.Request{Elections: d.Elections, Least: true, Most: true, Pairs: true}
	findings, err := ensemble.Audit(ctx, request, solvers.Options{Seed: seed})
	TidyAfter(err)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		err = fmt.Errorf("all plans could not be counted in %s; more search time in the settings may do, and %s",
			d.SearchTime, narrower)
	case IsTooWide(err):
		err = fmt.Errorf("%w; %s", err, narrower)
	case err == nil && findings.Plans.Sign() == 0:
		err = errors.New("there is no partition, so there are no plans to compare; Y lists the remedies")
	}
	if err != nil {
		return export.Report{}, err
	}
	report := export.Report{Ensemble: ensemble, Findings: findings, Command: h.Command, Version: h.Version, Notes: h.notes(d)}
	if d.Plan.Len() > 0 {
		report.Plan = &maps.Assignment{Groups: d.Groups()}
	}
	if report.Plan != nil && d.Given != nil {
		report.Plan.Inputs = d.Given.Inputs
	}
	return report, nil
}
