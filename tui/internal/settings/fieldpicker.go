package settings

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

// A fieldChoice is a field, and a word on its values.
type fieldChoice struct{ name, about string }

// examplesShown is how many of a field's values tell what it is. More would not fit on its row.
const examplesShown = 3

// numericFields lists the fields of numbers, with those that look like counts first. It is a pass over the map.
func numericFields(m *maps.Map) (fields []fieldChoice) {
	examples := map[string][]string{}
	seen := 0
	for unit := range graph.Vertices(m.Graph()) {
		for property := range m.Properties(unit) {
			examples[property.Name] = append(examples[property.Name], property.Text())
		}
		seen++
		if seen == examplesShown {
			break
		}
	}
	names := slices.Concat(m.Quantities())
	for _, name := range m.Fields() { // a shapefile often has its numbers as text
		if !slices.Contains(names, name) && !slices.ContainsFunc(examples[name], isNoNumber) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		fields = append(fields, fieldChoice{name, strings.Join(examples[name], "  ") + " …"})
	}
	return fields
}

func isNoNumber(text string) bool { return text == "" || strings.Trim(text, "0123456789.,") != "" }

// fieldItems lists the fields whose names hold a text.
func fieldItems(fields []fieldChoice, text string, choose func(name string) tea.Cmd) (items []dialog.Item) {
	for _, field := range fields {
		do := func() tea.Cmd { return choose(field.name) }
		items = append(items, dialog.Item{Text: field.name, About: field.about, Do: do})
	}
	return dialog.Like(items, text)
}

// fieldPicker also takes the name of a field that is not listed.
func fieldPicker(title string, fields []fieldChoice, choose func(name string) tea.Cmd) *dialog.Picker {
	return &dialog.Picker{
		Title:  title,
		Hint:   "type to filter; if the field is not here, join a table first",
		Items:  func(text string) []dialog.Item { return fieldItems(fields, text, choose) },
		Accept: choose,
	}
}

// withFields lists fields off the UI loop, and then asks about them.
func (s *Model) withFields(list func(*maps.Map) []fieldChoice, ask func([]fieldChoice) tea.Cmd) tea.Cmd {
	read := func(d core.Document) (dialog.Action, error) {
		if len(d.Fields()) == 0 {
			return nil, fmt.Errorf("%s has no fields to choose from; join a table first", filepath.Base(d.Name()))
		}
		fields := list(d.Map)
		return func() tea.Cmd { return ask(fields) }, nil
	}
	return s.readSetting("listing the fields", read, dialog.Nothing)
}
