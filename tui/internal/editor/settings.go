package editor

import (
	"path/filepath"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

func settingKeys() []binding {
	return []binding{
		bind(", O", ", O", "table, votes, plan, limits", (*Editor).askSettings).mainKey("settings"),
		bindEach("y Y", "y Y", "first remedy; pick one", func(e *Editor, pressed string) tea.Cmd {
			if pressed == "Y" {
				return e.askRemedy()
			}
			return e.applyFirstRemedy()
		}),
	}
}

// A settingRow is a row of the list of settings.
type settingRow struct {
	name, about string
	// value is empty if nothing is set, and then unset is shown.
	value, unset  string
	change, clear dialog.Action
}

// settingRows are in the order in which a new map needs them.
func (e *Editor) settingRows() []settingRow {
	return []settingRow{
		e.tableSetting(), e.keySetting(), e.votesSetting(), e.planSetting(), e.populationSetting(), e.formSetting(),
		e.limitSetting(deviationLimit), e.limitSetting(leastLimit), e.limitSetting(mostLimit),
		e.seatsSetting(), e.moreVotesSetting(), e.solverSetting(), e.timeSetting(),
	}
}

// settings is the state of the list, and what is set that no document holds.
type settings struct {
	// list comes back whenever another dialog closes. It is nil once the user has left it.
	list   *menu
	reader worker

	of     *workspace // which the rest is about
	opened document
	memo
	// memos are by revision, so that undo brings them back.
	memos map[int]memo
}

// A memo goes with a document, and is not saved with it.
type memo struct {
	searchTime time.Duration
	// given is the plan of a field or a file, if one was taken.
	given *maps.Assignment
}

func (m memo) planSource() string {
	switch {
	case m.given.Field != "":
		return "the field " + m.given.Field
	case len(m.given.Inputs) > 0:
		return "the file " + filepath.Base(m.given.Inputs[0].Name)
	}
	return "a file"
}

// followSettings runs after every message.
func (e *Editor) followSettings() {
	s := &e.settings
	if s.of != e.workspace {
		s.list = nil
		s.of = e.workspace
		s.opened = e.document
		s.memos = map[int]memo{}
		s.memo = memo{searchTime: e.options.Time}
		if e.Map == e.options.Map {
			s.given = e.options.Plan
		}
	}
	if known, ok := s.memos[e.revision]; ok && known != s.memo {
		s.memo = known
		e.options.Time = known.searchTime
	}
	s.memos[e.revision] = s.memo
	if s.list != nil && e.dialog == nil {
		e.dialog = s.list
	}
}

func (e *Editor) askSettings() tea.Cmd {
	list := &menu{
		title: "Settings",
		hints: style.Hint("enter", "change") + "  " + style.Hint("del", "clear") + "  " +
			style.Hint("u", "undo") + "  " + style.Hint("esc", "close"),
		leave: e.leaveSettings,
		press: e.pressInSettings,
	}
	list.rows = func() (rows []menuRow) {
		for _, s := range e.settingRows() {
			rows = append(rows, menuRow{name: s.name, value: s.value, aside: s.unset, choose: e.inSettings(s.change)})
		}
		return rows
	}
	list.words = func() notice {
		if e.notice.text != "" {
			return e.notice
		}
		return notice{text: e.settingRows()[list.selected].about}
	}
	e.settings.list = list
	e.say("")
	return e.ask(list)
}

func (e *Editor) leaveSettings() tea.Cmd {
	e.settings.list = nil
	return nil
}

// inSettings keeps the list open behind an action, even for keys that came in the same read.
func (e *Editor) inSettings(action dialog.Action) dialog.Action {
	return func() tea.Cmd {
		e.dialog = e.settings.list
		e.say("")
		return action()
	}
}

func (e *Editor) pressInSettings(key tea.KeyMsg) dialog.Action {
	switch key.String() {
	case ",", "O":
		return e.leaveSettings
	case "u", "ctrl+z":
		return e.inSettings(e.undo)
	case "ctrl+r", "ctrl+y":
		return e.inSettings(e.redo)
	case "delete", "backspace", "ctrl+h":
		s := e.settingRows()[e.settings.list.selected]
		if s.value == "" {
			return e.inSettings(func() tea.Cmd { return e.say("there is nothing to clear") })
		}
		return e.inSettings(s.clear)
	}
	e.say("") // so that each row's own words show
	return nil
}

// refuseSetting shows an error of the library's, and then lets the user try again.
func (e *Editor) refuseSetting(err error, retry dialog.Action) tea.Cmd {
	return e.fail(inEditorWords.Of(err), retry)
}

func (e *Editor) formSetting() settingRow {
	usual := form{least: 3, most: 3}
	s := settingRow{
		name:   "Districts",
		about:  "How many units a district has, its shape, and how many districts there are. Outside this list, press d.",
		unset:  e.Question().Kind(),
		change: e.askForm,
		clear:  func() tea.Cmd { return e.useForm(usual) },
	}
	if formOf(e.Question()) != usual {
		s.value = s.unset
	}
	return s
}

func (e *Editor) solverSetting() settingRow {
	return settingRow{
		name:   "Solver",
		about:  "Force one method of solving. Left alone, each piece of the map gets the one that fits it.",
		value:  e.solver,
		unset:  "automatic",
		change: e.askSolver,
		clear:  func() tea.Cmd { return e.useSolver("") },
	}
}
