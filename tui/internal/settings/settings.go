// Package settings is the list of settings, and the dialogs that change them.
package settings

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
	"districts/tui/internal/worker"
)

// A Model changes the settings of one piece of work.
type Model struct {
	*core.Work
	*dialog.Screen
	// Changed has the editor follow an edit, and Press gives it a key that was typed ahead.
	Changed func(core.Change) tea.Cmd
	Press   func(tea.KeyMsg) tea.Cmd

	// list comes back whenever another dialog closes. It is nil once the user has left it.
	list   *dialog.Menu
	reader worker.Worker
}

// A Row is one setting.
type Row struct {
	Name, About string
	// Value is empty if nothing is set, and then Unset is shown.
	Value, Unset  string
	Change, Clear dialog.Action
}

// Rows are in the order in which a new map needs them.
func (s *Model) Rows() []Row {
	limits := core.PopulationLimits
	return []Row{
		s.tableSetting(), s.keySetting(), s.votesSetting(), s.planSetting(), s.populationSetting(), s.formSetting(),
		s.limitSetting(limits[0]), s.limitSetting(limits[1]), s.limitSetting(limits[2]),
		s.seatsSetting(), s.moreVotesSetting(), s.solverSetting(), s.timeSetting(),
	}
}

// Follow brings the list back once another dialog has closed.
func (s *Model) Follow() {
	if s.list != nil && s.Dialog == nil {
		s.Dialog = s.list
	}
}

// IsBusy reports whether a setting is being read.
func (s *Model) IsBusy() bool { return s.reader.Busy }

// Stop gives up any reading.
func (s *Model) Stop() { s.reader.Cancel() }

// Open shows the list.
func (s *Model) Open() tea.Cmd {
	list := &dialog.Menu{
		Title: "Settings",
		Hints: style.Hint("enter", "change") + "  " + style.Hint("del", "clear") + "  " +
			style.Hint("u", "undo") + "  " + style.Hint("esc", "close"),
		Leave:     s.leaveSettings,
		Intercept: s.pressInSettings,
	}
	list.Rows = func() (rows []dialog.MenuRow) {
		for _, row := range s.Rows() {
			rows = append(rows, dialog.MenuRow{Name: row.Name, Value: row.Value, Aside: row.Unset, Choose: s.inSettings(row.Change)})
		}
		return rows
	}
	list.Words = func() dialog.Notice {
		if s.Notice.Text != "" {
			return s.Notice
		}
		return dialog.Notice{Text: s.Rows()[list.Selected].About}
	}
	s.list = list
	s.Say("")
	return s.Show(list)
}

func (s *Model) leaveSettings() tea.Cmd {
	s.list = nil
	return nil
}

// inSettings keeps the list open behind an action, even for keys that came in the same read.
func (s *Model) inSettings(action dialog.Action) dialog.Action {
	return func() tea.Cmd {
		s.Dialog = s.list
		s.Say("")
		return action()
	}
}

func (s *Model) pressInSettings(key tea.KeyMsg) dialog.Action {
	switch key.String() {
	case ",", "O":
		return s.leaveSettings
	case "u", "ctrl+z":
		return s.inSettings(func() tea.Cmd { return s.Changed(s.Undo()) })
	case "ctrl+r", "ctrl+y":
		return s.inSettings(func() tea.Cmd { return s.Changed(s.Redo()) })
	case "delete", "backspace", "ctrl+h":
		row := s.Rows()[s.list.Selected]
		if row.Value == "" {
			return s.inSettings(func() tea.Cmd { return s.Say("there is nothing to clear") })
		}
		return s.inSettings(row.Clear)
	}
	s.Say("") // so that each row's own words show
	return nil
}

// refuseSetting shows an error of the library's, and then lets the user try again.
func (s *Model) refuseSetting(err error, retry dialog.Action) tea.Cmd {
	return s.Fail(Wording.Of(err), retry)
}

// change is one step for undo, to a map with other rules.
func (s *Model) change(m *maps.Map, released ...*graph.Star) tea.Cmd {
	s.Begin()
	return s.Changed(s.SetRules(m, released...))
}

func (s *Model) formSetting() Row {
	usual := core.Form{Least: 3, Most: 3}
	row := Row{
		Name:   "Districts",
		About:  "How many units a district has, its shape, and how many districts there are. Outside this list, press d.",
		Unset:  s.Question().Kind(),
		Change: s.AskForm,
		Clear:  func() tea.Cmd { return s.useForm(usual) },
	}
	if core.FormOf(s.Question()) != usual {
		row.Value = row.Unset
	}
	return row
}

func (s *Model) solverSetting() Row {
	return Row{
		Name:   "Solver",
		About:  "Force one method of solving. Left alone, each piece of the map gets the one that fits it.",
		Value:  s.Solver,
		Unset:  "automatic",
		Change: s.AskSolver,
		Clear:  func() tea.Cmd { return s.useSolver("") },
	}
}
