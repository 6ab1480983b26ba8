package editor

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/export"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/settings"
	"districts/tui/internal/worker"
)

// A reporter makes one report at a time, while the user works on.
type reporter struct {
	worker worker.Worker
	path   string // of the report under way, if any
}

// abandon stops a report that is under way, and says so.
func (r *reporter) abandon() error {
	r.worker.Cancel()
	if r.path == "" {
		return nil
	}
	return fmt.Errorf("%s was not written: the editor was left before all plans were counted", r.path)
}

func (e *Editor) exportReport(path string) tea.Cmd {
	if len(e.Elections) == 0 {
		return e.Show(&dialog.Question{
			Text:    "The report needs votes. Choose their fields under Votes in the settings, and export again.",
			Answers: []dialog.Answer{{Key: "enter", Help: "settings", Do: e.settings.Open}},
		})
	}
	if e.reporter.path != "" {
		return e.Tell("One report at a time: "+e.reporter.path+" is still being made.", dialog.Nothing)
	}
	d, seed, started := e.Document, e.Seed, e.options.Audit
	history := core.History{Command: started.Command, Version: started.Version, Opened: e.Opened, ReadNotes: started.Notes}
	if !e.isFirst {
		history.ReadNotes = append([]string{"Opened in the editor: " + e.Opened.Name()}, e.Opened.Notes()...)
	}
	e.reporter.path = path
	e.Say("counting all plans for " + path + "…")
	return e.reporter.worker.Start(func(ctx context.Context, send func(worker.Event)) {
		var report export.Report
		err := export.CheckAudit(path)
		if err == nil {
			report, err = d.Report(ctx, history, seed)
		}
		send(func() tea.Cmd {
			e.reporter.path = ""
			if err != nil {
				return e.Fail("No report: "+settings.Wording.Of(err)+".", dialog.Nothing)
			}
			return e.writeExport(path, func() error { return export.Write(report.Files(path)...) })
		})
	})
}
