package export

import (
	"bufio"
	"errors"
	"path/filepath"
	"strings"

	"districts/internal/report"
	"districts/internal/whole"
	"districts/maps"
	"districts/maps/audit"
)

// A Report is an audit to hand in, as one web page. The same report always gives the same bytes.
type Report struct {
	Ensemble *audit.Ensemble
	// Findings must have an election, the least and most, and the pairs.
	Findings audit.Findings
	// Plan is the one under audit, or nil.
	Plan *maps.Assignment
	// Command and Version say how to repeat the audit, and Notes how its files were read.
	Command string
	Version string
	Notes   []string
}

const reportExtension = ".html"

// IsReport reports whether a path names a [Report].
func IsReport(path string) bool { return strings.EqualFold(filepath.Ext(path), reportExtension) }

// CheckAudit reports early whether a [Report] or a picture could be written to each path.
func CheckAudit(paths ...string) error {
	return whole.Check(paths, append([]string{reportExtension}, pictureExtensions...))
}

// Files returns the report as an output for each path.
func (r Report) Files(paths ...string) []File {
	return files(paths, []string{reportExtension}, func(w *bufio.Writer, _ string) error {
		if r.Ensemble == nil || len(r.Findings.Tallies) == 0 || r.Findings.Least == nil || r.Findings.Most == nil {
			return errors.New("a report needs an election, and the plans with the fewest and most seats")
		}
		return report.WriteAudit(w, report.Audit{Ensemble: r.Ensemble, Findings: r.Findings, Plan: r.Plan},
			report.Origin{Command: r.Command, Version: r.Version, Notes: r.Notes})
	})
}
