package settings

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

// joinNotes says how the last join went, in few words.
func joinNotes(m *maps.Map) string {
	path, _ := m.LastJoin()
	notes := strings.Join(m.NotesIn(Wording), "; ") + "."
	return strings.ReplaceAll(notes, path, filepath.Base(path))
}

func (s *Model) tableSetting() Row {
	row := Row{
		Name:   "Join a table",
		About:  "Add fields, such as votes or people, from a table, a workbook or another map. They are saved with the work.",
		Unset:  "none",
		Change: s.askTable,
		Clear:  s.unjoin,
	}
	var names []string
	for _, table := range core.JoinedTables(s.Map) {
		names = append(names, filepath.Base(table.Path))
	}
	if names != nil {
		row.Value = strings.Join(names, ", ")
		row.About = "Enter joins another. Last time: " + joinNotes(s.Map)
	}
	return row
}

func (s *Model) keySetting() Row {
	path, key := s.LastJoin()
	row := Row{
		Name:   "Key of the join",
		About:  "Which field of the map matches which column of the last table. Left alone, it is found from the values.",
		Value:  key,
		Unset:  "automatic",
		Change: func() tea.Cmd { return s.askKey(tableJoin{path: path, key: key, replaces: true}) },
		Clear:  func() tea.Cmd { return s.join(tableJoin{path: path, replaces: true}) },
	}
	if path == "" {
		row.Change = func() tea.Cmd { return s.Say("join a table first") }
	}
	return row
}

// tableExtensions are those of files that are no maps, and may hold a table.
var tableExtensions = []string{".csv", ".tsv", ".txt", ".tab", ".xlsx", ".dbf"}

// askTable lists this folder and the map's own, where its tables often are.
func (s *Model) askTable() tea.Cmd {
	choose := func(path string) tea.Cmd { return s.join(tableJoin{path: dialog.ExpandHome(path)}) }
	extensions := slices.Concat(tableExtensions, maps.Extensions())
	files := func(text string) []dialog.Item {
		items := dialog.Files(text, extensions, choose)
		if strings.ContainsAny(text, `/\`) {
			return items
		}
		return slices.Concat(filesBeside(s.Name(), text, extensions, choose), items)
	}
	return s.Show(&dialog.Picker{
		Title:  "Join a table",
		Hint:   "type to filter, or a path; FILE#SHEET picks a sheet",
		Items:  files,
		Accept: choose,
	})
}

// filesBeside lists the other files in a map's folder, unless that is this one.
func filesBeside(name, start string, extensions []string, choose func(string) tea.Cmd) (items []dialog.Item) {
	folder, _ := filepath.Split(name)
	if folder == "" {
		return nil
	}
	for _, item := range dialog.Files(folder+start, extensions, choose) {
		if item.Do != nil && item.Text != name {
			items = append(items, dialog.Item{Text: filepath.Base(item.Text), About: "beside the map", Do: item.Do})
		}
	}
	return items
}

// A tableJoin is a join that is asked for.
type tableJoin struct {
	path, key string
	replaces  bool // the last join
}

func (s *Model) askKey(j tableJoin) tea.Cmd {
	picker := &dialog.Picker{
		Title: "Key for " + draw.Safe(filepath.Base(j.path)),
		Hint:  "FIELD=COLUMN, such as " + s.IDField() + "=code; commas part several pairs",
		Accept: func(key string) tea.Cmd {
			j.key = key
			return s.join(j)
		},
	}
	return s.Show(picker.Type(j.key))
}

func (s *Model) join(j tableJoin) tea.Cmd {
	if j.path == "-" {
		return s.Fail(dialog.NoStandardInput, s.askTable)
	}
	read := func(d core.Document) (dialog.Action, error) {
		joined, elections, err := j.joined(d)
		if err != nil {
			return nil, err
		}
		return func() tea.Cmd {
			s.Say(joinNotes(joined))
			return s.changeFields(joined, elections)
		}, nil
	}
	retry := func() tea.Cmd { return s.askAfterFailedJoin(j) }
	return s.readSetting("joining "+filepath.Base(j.path), read, retry)
}

// askAfterFailedJoin asks for a key if the error, which is still the notice, spoke of one.
func (s *Model) askAfterFailedJoin(j tableJoin) tea.Cmd {
	if j.key != "" || j.replaces || strings.Contains(s.Notice.Text, "key") {
		return s.askKey(j)
	}
	return s.askTable()
}

// joined returns the map with a table, and its population and votes read again, since a new key changes them.
func (j tableJoin) joined(d core.Document) (*maps.Map, []*audit.Election, error) {
	m := d.Map
	if j.replaces {
		m = m.Unjoin()
	}
	m, err := m.JoinOn(j.path, j.key)
	if err != nil || !j.replaces { // a further table changes no field that is there
		return m, d.Elections, err
	}
	elections, votesErr := rereadElections(m, d.Elections)
	m, err = m.Ask(d.Question())
	if err := cmp.Or(err, votesErr); err != nil {
		return nil, nil, errors.New("with that key, " + err.Error())
	}
	return m, elections, nil
}

func (s *Model) unjoin() tea.Cmd {
	path, _ := s.LastJoin()
	outcome := "dropped the fields of " + filepath.Base(path)
	read := func(d core.Document) (dialog.Action, error) {
		m := d.Unjoin()
		elections, err := rereadElections(m, d.Elections)
		if err != nil {
			outcome += "; its votes went too"
		}
		if d.HasPopulation() && !m.HasPopulation() {
			outcome += "; its population went too, with any limits"
		}
		return func() tea.Cmd {
			s.Say(outcome)
			return s.changeFields(m, elections)
		}, nil
	}
	return s.readSetting("dropping "+filepath.Base(path), read, dialog.Nothing)
}

// changeFields takes a map with other fields, which may weigh its units differently.
func (s *Model) changeFields(m *maps.Map, elections []*audit.Election) tea.Cmd {
	take := s.SetFacts
	if core.LimitsPopulation(s.Question()) {
		take = func(m *maps.Map) core.Change { return s.SetRules(m) }
	}
	s.Begin()
	s.Elections = elections
	return s.Changed(take(m))
}
