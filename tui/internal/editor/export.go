package editor

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/export"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/settings"
)

// An exportKind is a row of the export dialog.
type exportKind struct {
	// suffix ends the name that is suggested, before the extension.
	suffix, extension string
	about             string
	write             func(path string) tea.Cmd
}

const dissolvedSuffix = "-dissolved"

var aboutExtension = map[string]string{
	".csv":     "table: each unit's district",
	".geojson": "shapes: units with their districts",
	".svg":     "picture, for print",
	".png":     "picture",
	".json":    "no plan: a GerryChain graph",
	".gal":     "no plan: neighbours, for GeoDa",
	".edges":   "no plan: a list of borders",
	".grid":    "no plan: the cells as text",
	".cnf":     "no plan: for a SAT solver",
	".lp":      "no plan: for a MIP solver",
}

// exportKinds lists the plan's formats, the report, and then those that hold only a map.
func (e *Editor) exportKinds() (kinds []exportKind) {
	forPlan := e.Exportable().Extensions()
	for _, extension := range forPlan {
		kinds = append(kinds, exportKind{"-plan", extension, aboutExtension[extension], e.exportTo})
	}
	if e.HasShapes() {
		kinds = append(kinds, exportKind{dissolvedSuffix, ".geojson", "shapes: one for each district", e.exportDissolved})
	}
	report := exportKind{"-report", ".html", "report: this plan among all plans", e.exportReport}
	if len(e.Elections) == 0 {
		report.about = "report: needs votes"
	}
	kinds = slices.Insert(kinds, 1, report)
	for _, extension := range (export.Document{}).Extensions() {
		if !slices.Contains(forPlan, extension) && (extension != ".grid" || e.Cells() != nil) {
			kinds = append(kinds, exportKind{"-map", extension, aboutExtension[extension], e.exportTo})
		}
	}
	return kinds
}

func (e *Editor) askExport() tea.Cmd {
	return e.Show(&dialog.Picker{
		Title:      "Export",
		Hint:       "pick a kind; type a name or path of your own, or tab to edit this one",
		Suggestion: e.stem() + "-plan.csv",
		Items:      e.exportsLike,
		Accept:     e.exportingBy(e.exportTo), // which says what is wrong with the extension
	})
}

// exportingBy asks before it writes over a file.
func (e *Editor) exportingBy(write func(path string) tea.Cmd) func(path string) tea.Cmd {
	return func(path string) tea.Cmd {
		path = dialog.ExpandHome(path)
		return e.unlessPrecious(path, func() tea.Cmd { return write(path) })
	}
}

// exportsLike lists the files that a name typed so far could become.
func (e *Editor) exportsLike(text string) (items []dialog.Item) {
	typed := filepath.Ext(text)
	stem := strings.TrimSuffix(text, typed)
	isFolder := text == "" || os.IsPathSeparator(text[len(text)-1])
	for _, kind := range e.exportKinds() {
		path := stem + kind.extension
		switch {
		case isFolder:
			path = text + e.stem() + kind.suffix + kind.extension
		case strings.EqualFold(typed, kind.extension):
			path = text
		case !strings.HasPrefix(kind.extension, strings.ToLower(typed)):
			continue
		}
		do := func() tea.Cmd { return e.exportingBy(kind.write)(path) }
		at := len(items)
		if kind.suffix == dissolvedSuffix && strings.HasSuffix(stem, dissolvedSuffix) {
			at = 0
		}
		items = slices.Insert(items, at, dialog.Item{Text: path, About: kind.about, Do: do})
	}
	return items
}

func (e *Editor) exportTo(path string) tea.Cmd {
	output := e.Exportable()
	switch {
	case core.HasExtension(path, output.Extensions()...):
	case core.HasExtension(path, export.Document{}.Extensions()...):
		output.Map, output.Plan = e.Held(), nil
	default:
		extension := cmp.Or(filepath.Ext(path), path)
		return e.Fail("there is no export as "+extension+"; pick a kind from the list", e.askExport)
	}
	return e.writeExport(path, func() error { return output.Write(path) })
}

func (e *Editor) exportDissolved(path string) tea.Cmd {
	output := e.Exportable()
	output.Dissolve = true
	return e.writeExport(path, func() error { return output.Write(path) })
}

func (e *Editor) writeExport(path string, write func() error) tea.Cmd {
	e.Say("writing…")
	return e.write(write, func(err error) tea.Cmd {
		if err != nil {
			return e.failToWrite(errors.New(settings.Wording.Of(err)))
		}
		return e.Say("wrote " + path)
	})
}
