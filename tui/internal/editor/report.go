package editor

import (
	"context"
	"errors"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/export"
	"districts/solvers"
	"districts/tui/internal/dialog"
)

// A reporter makes one report at a time, while the user works on.
type reporter struct {
	worker worker
	path   string // of the report under way, if any
}

// abandon stops a report that is under way, and says so.
func (r *reporter) abandon() error {
	r.worker.cancel()
	if r.path == "" {
		return nil
	}
	return fmt.Errorf("%s was not written: the editor was left before all plans were counted", r.path)
}

func (e *Editor) exportReport(path string) tea.Cmd {
	if len(e.elections) == 0 {
		return e.ask(&dialog.Question{
			Text:    "The report needs votes. Choose their fields under Votes in the settings, and export again.",
			Answers: []dialog.Answer{{Key: "enter", Help: "settings", Do: e.askSettings}},
		})
	}
	if e.reporter.path != "" {
		return e.tell("One report at a time: "+e.reporter.path+" is still being made.", dialog.Nothing)
	}
	d := e.document
	history := e.history()
	options := e.options
	e.reporter.path = path
	e.say("counting all plans for " + path + "…")
	return e.reporter.worker.start(func(ctx context.Context, send func(event)) {
		var report export.Report
		err := export.CheckAudit(path)
		if err == nil {
			report, err = d.report(ctx, history, options)
			tidyAfter(err)
		}
		send(func() tea.Cmd {
			e.reporter.path = ""
			if err != nil {
				return e.fail("No report: "+inEditorWords.Of(err)+".", dialog.Nothing)
			}
			return e.writeExport(path, func() error { return export.Write(report.Files(path)...) })
		})
	})
}

// report places the plan among all plans, which nothing that is only drawn or locked limits.
func (d document) report(ctx context.Context, h history, options Options) (export.Report, error) {
	ctx, stop := context.WithTimeout(ctx, options.Time)
	defer stop()
	ensemble, err := audit.NewEnsemble(d.undrawn())
	if err != nil {
		return export.Report{}, err
	}
	request := audit.Request{Elections: d.elections, Least: true, Most: true, Pairs: true}
	findings, err := ensemble.Audit(ctx, request, solvers.Options{Seed: options.Seed})
	if err != nil {
		return export.Report{}, explainSweep(err, options.Time)
	}
	if findings.Plans.Sign() == 0 {
		return export.Report{}, errors.New("there is no partition, so there are no plans to compare; Y lists the remedies")
	}
	report := export.Report{
		Ensemble: ensemble,
		Findings: findings,
		Command:  options.Audit.Command,
		Version:  options.Audit.Version,
		Notes:    h.notes(d),
	}
	if d.plan.Len() > 0 {
		report.Plan = &maps.Assignment{Groups: d.groups()}
	}
	if report.Plan != nil && h.given != nil {
		report.Plan.Inputs = h.given.Inputs
	}
	return report, nil
}

func explainSweep(err error, limit time.Duration) error {
	const narrower = "fewer units, smaller districts or more constraints would narrow it"
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("all plans could not be counted in %s; more search time in the settings may do, and %s",
			limit, narrower)
	case isTooWide(err):
		return fmt.Errorf("%w; %s", err, narrower)
	}
	return err
}
