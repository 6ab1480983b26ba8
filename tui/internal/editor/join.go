package editor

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
	"districts/tui/internal/dialog"
)

// A joinedTable is one join, and what was noted of it.
type joinedTable struct {
	path, key string
	notes     []string
}

// joinedTables lists a map's joins, the oldest first.
func joinedTables(m *maps.Map) []joinedTable {
	path, key := m.LastJoin()
	if path == "" {
		return nil
	}
	return append(joinedTables(m.Unjoin()), joinedTable{path, key, m.Notes()})
}

// joinNotes says how the last join went, in few words.
func joinNotes(m *maps.Map) string {
	path, _ := m.LastJoin()
	notes := strings.Join(m.NotesIn(inEditorWords), "; ") + "."
	return strings.ReplaceAll(notes, path, filepath.Base(path))
}

func (e *Editor) tableSetting() settingRow {
	s := settingRow{
		name:   "Join a table",
		about:  "Add fields, such as votes or people, from a table, a workbook or another map. They are saved with the work.",
		unset:  "none",
		change: e.askTable,
		clear:  e.unjoin,
	}
	var names []string
	for _, table := range joinedTables(e.Map) {
		names = append(names, filepath.Base(table.path))
	}
	if names != nil {
		s.value = strings.Join(names, ", ")
		s.about = "Enter joins another. Last time: " + joinNotes(e.Map)
	}
	return s
}

func (e *Editor) keySetting() settingRow {
	path, key := e.LastJoin()
	s := settingRow{
		name:   "Key of the join",
		about:  "Which field of the map matches which column of the last table. Left alone, it is found from the values.",
		value:  key,
		unset:  "automatic",
		change: func() tea.Cmd { return e.askKey(tableJoin{path: path, key: key, replaces: true}) },
		clear:  func() tea.Cmd { return e.join(tableJoin{path: path, replaces: true}) },
	}
	if path == "" {
		s.change = func() tea.Cmd { return e.say("join a table first") }
	}
	return s
}

// tableExtensions are those of files that are no maps, and may hold a table.
var tableExtensions = []string{".csv", ".tsv", ".txt", ".tab", ".xlsx", ".dbf"}

// askTable lists this folder and the map's own, where its tables often are.
func (e *Editor) askTable() tea.Cmd {
	choose := func(path string) tea.Cmd { return e.join(tableJoin{path: expandHome(path)}) }
	extensions := slices.Concat(tableExtensions, maps.Extensions())
	files := func(text string) []dialog.Item {
		items := filesMatching(text, extensions, choose)
		if strings.ContainsAny(text, `/\`) {
			return items
		}
		return slices.Concat(filesBeside(e.Name(), text, extensions, choose), items)
	}
	return e.ask(&dialog.Picker{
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
	for _, item := range filesMatching(folder+start, extensions, choose) {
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

func (e *Editor) askKey(j tableJoin) tea.Cmd {
	picker := &dialog.Picker{
		Title: "Key for " + draw.Safe(filepath.Base(j.path)),
		Hint:  "FIELD=COLUMN, such as " + e.IDField() + "=code; commas part several pairs",
		Accept: func(key string) tea.Cmd {
			j.key = key
			return e.join(j)
		},
	}
	return e.ask(picker.Type(j.key))
}

func (e *Editor) join(j tableJoin) tea.Cmd {
	if j.path == "-" {
		return e.fail(noStandardInput, e.askTable)
	}
	read := func(d document) (dialog.Action, error) {
		joined, elections, err := d.joined(j)
		if err != nil {
			return nil, err
		}
		return func() tea.Cmd {
			e.say(joinNotes(joined))
			return e.changeFields(joined, elections)
		}, nil
	}
	retry := func() tea.Cmd { return e.askAfterFailedJoin(j) }
	return e.readSetting("joining "+filepath.Base(j.path), read, retry)
}

// askAfterFailedJoin asks for a key if the error, which is still the notice, spoke of one.
func (e *Editor) askAfterFailedJoin(j tableJoin) tea.Cmd {
	if j.key != "" || j.replaces || strings.Contains(e.notice.text, "key") {
		return e.askKey(j)
	}
	return e.askTable()
}

// joined returns the map with a table, and its population and votes read again, since a new key changes them.
func (d document) joined(j tableJoin) (*maps.Map, []*audit.Election, error) {
	m := d.Map
	if j.replaces {
		m = m.Unjoin()
	}
	m, err := m.JoinOn(j.path, j.key)
	if err != nil || !j.replaces { // a further table changes no field that is there
		return m, d.elections, err
	}
	elections, votesErr := rereadElections(m, d.elections)
	m, err = m.Ask(d.Question())
	if err := cmp.Or(err, votesErr); err != nil {
		return nil, nil, errors.New("with that key, " + err.Error())
	}
	return m, elections, nil
}

func (e *Editor) unjoin() tea.Cmd {
	path, _ := e.LastJoin()
	outcome := "dropped the fields of " + filepath.Base(path)
	read := func(d document) (dialog.Action, error) {
		m := d.Unjoin()
		elections, err := rereadElections(m, d.elections)
		if err != nil {
			outcome += "; its votes went too"
		}
		if d.HasPopulation() && !m.HasPopulation() {
			outcome += "; its population went too, with any limits"
		}
		return func() tea.Cmd {
			e.say(outcome)
			return e.changeFields(m, elections)
		}, nil
	}
	return e.readSetting("dropping "+filepath.Base(path), read, dialog.Nothing)
}

// changeFields takes a map with other fields, which may weigh its units differently.
func (e *Editor) changeFields(m *maps.Map, elections []*audit.Election) tea.Cmd {
	setVotes := func() { e.elections = elections }
	if limitsPopulation(e.Question()) {
		return e.changeRules(m, setVotes)
	}
	return e.changeFacts(m, setVotes)
}
