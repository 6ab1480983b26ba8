package editor

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/export"
	"districts/tui/internal/dialog"
)

// exportFormats returns the extensions that hold a plan, and those that hold only a map.
func (d document) exportFormats() (forPlan, mapOnly []string) {
	forPlan = d.exportable().Extensions()
	for _, extension := range (export.Document{}).Extensions() {
		if !slices.Contains(forPlan, extension) {
			mapOnly = append(mapOnly, extension)
		}
	}
	return forPlan, mapOnly
}

func (e *Editor) askExport() tea.Cmd {
	forPlan, mapOnly := e.exportFormats()
	return e.ask(&dialog.Picker{
		Title:      "Export",
		Hint:       "plan: " + strings.Join(forPlan, " ") + "   map: " + strings.Join(mapOnly, " "),
		Suggestion: e.stem() + "-plan.csv",
		Accept: func(path string) tea.Cmd {
			path = expandHome(path)
			return e.unlessPrecious(path, func() tea.Cmd { return e.exportTo(path) })
		},
	})
}

func (e *Editor) exportTo(path string) tea.Cmd {
	output := e.exportable()
	_, mapOnly := e.exportFormats()
	if hasExtension(path, mapOnly) {
		output.Plan = nil
	}
	e.say("writing…")
	write := func() error { return output.Write(path) }
	return e.write(write, func(err error) tea.Cmd {
		if err != nil {
			return e.failToWrite(err)
		}
		return e.say("wrote " + path)
	})
}
