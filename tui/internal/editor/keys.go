package editor

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/dialog"
)

// A binding holds keys, their help, and what they do.
type binding struct {
	key.Binding
	// brief is its name on the bottom line, if it is a main key.
	brief string
	// anywhere says that it works on the start screen too.
	anywhere bool
	do       func(e *Editor, pressed string) tea.Cmd
}

// bind takes keys parted by blanks, and how they are shown.
func bind(keys, shown, help string, do func(*Editor) tea.Cmd) binding {
	return bindEach(keys, shown, help, func(e *Editor, _ string) tea.Cmd { return do(e) })
}

// bindEach is for an action that depends on which of the keys was pressed.
func bindEach(keys, shown, help string, do func(*Editor, string) tea.Cmd) binding {
	names := strings.Fields(keys)
	if keys == "space" {
		names = []string{" "}
	}
	return binding{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(shown, help)), do: do}
}

// look is for an action that changes only what is in view.
func look(keys, shown, help string, do func(*Editor, string)) binding {
	return bindEach(keys, shown, help, func(e *Editor, pressed string) tea.Cmd {
		do(e, pressed)
		return nil
	})
}

func (b binding) mainKey(brief string) binding {
	b.brief = brief
	return b
}

func (b binding) withoutMap() binding {
	b.anywhere = true
	return b
}

// direction reads an arrow or one of hjkl, shifted or not.
func direction(pressed string) (right, down int) {
	switch strings.ToLower(strings.TrimPrefix(pressed, "shift+")) {
	case "left", "h":
		return -1, 0
	case "right", "l":
		return 1, 0
	case "up", "k":
		return 0, -1
	}
	return 0, 1
}

// A task is some keys that help shows under one heading.
type task struct {
	heading  string
	bindings []binding
}

// tasks are in the order of the sheet of keys.
func tasks() []task {
	return []task{
		{"Draw districts", drawingKeys()},
		{"Tools, for the mouse", toolKeys()},
		{"Look around", lookingKeys()},
		{"Votes and figures", figureKeys()},
		{"Change the map", paintingKeys()},
		{"Set the rules", ruleKeys()},
		{"Let the solver draw", planKeys()},
		{"Undo, files and leaving", fileKeys()},
	}
}

func bindings() (all []binding) {
	for _, t := range tasks() {
		all = append(all, t.bindings...)
	}
	return all
}

func drawingKeys() []binding {
	return []binding{
		bind("enter", "enter", "select a unit, or confirm", (*Editor).enter),
		bind("backspace", "backspace", "unselect the last unit", (*Editor).unselectLast),
		bind("esc", "esc", "cancel; select nothing", (*Editor).cancel),
		bind("g", "g", "make them one district", (*Editor).group),
		bind("m", "m", "move to another district", (*Editor).beginMove),
		bind("w", "w", "swap two units", (*Editor).beginSwap),
		bind("x", "x", "lock ■ or release", (*Editor).toggleLock),
		bind("X", "X", "release all districts", (*Editor).releaseAll),
	}
}

func lookingKeys() []binding {
	const shiftedArrows = "shift+left shift+right shift+up shift+down"
	return []binding{
		bindEach("left right up down h j k l", "←↓↑→ hjkl", "move the cursor", (*Editor).move),
		look(shiftedArrows+" H J K L", "HJKL", "pan (or shift+←↓↑→)", func(e *Editor, key string) { e.Pan(direction(key)) }),
		look("z Z", "z Z", "zoom in, out", func(e *Editor, key string) { e.Zoom(key == "z") }),
		look("f", "f", "fit the map", func(e *Editor, _ string) { e.FitMap() }),
		bind("/", "/", "find a unit", (*Editor).askFind),
		bind("n", "n", "next leftover", (*Editor).nextLeftover),
		look("tab", "tab", "show or hide the panel", func(e *Editor, _ string) { e.panelHidden = !e.panelHidden }),
		bind("V", "V", "equal room, or another view", (*Editor).nextView),
	}
}

func figureKeys() []binding {
	return []binding{
		bind("C", "C", "colour by votes or a field", func(e *Editor) tea.Cmd { return e.figures.AskColours() }),
		bind("T", "T", "table of districts", func(e *Editor) tea.Cmd { return e.figures.ShowTable(e.Cursor, e.goTo) }),
		bind("E", "E", "next party or election", func(e *Editor) tea.Cmd { return e.figures.NextParty() }),
	}
}

func paintingKeys() []binding {
	return []binding{
		bind("space", "space", "switch a unit off or on", (*Editor).toggle),
		bind("p", "p", "pen down, up", (*Editor).togglePen),
		bindEach("[ ]", "[ ]", "smaller, larger brush", (*Editor).resizeBrush),
		bind("b", "b", "add or remove a border", pairKey("add or remove a border", toggleBorder)),
	}
}

func ruleKeys() []binding {
	return []binding{
		bindEach("+ = - _", "+ -", "district size (or = _)", func(e *Editor, key string) tea.Cmd {
			if key == "+" || key == "=" {
				return e.settings.Resize(1)
			}
			return e.settings.Resize(-1)
		}),
		bind("d", "d", "sizes, shape and number", func(e *Editor) tea.Cmd { return e.settings.AskForm() }),
		bind("c", "c", "pin a center ◆", (*Editor).togglePin),
		bind("t", "t", "keep two together =", pairKey("keep together", toggleTie(maps.Together))),
		bind("a", "a", "keep two apart ≠", pairKey("keep apart", toggleTie(maps.Apart))),
		bind(", O", ", O", "table, votes, plan, limits", func(e *Editor) tea.Cmd { return e.settings.Open() }).mainKey("settings"),
		bindEach("y Y", "y Y", "first remedy; pick one", func(e *Editor, pressed string) tea.Cmd {
			if pressed == "Y" {
				return e.askRemedy()
			}
			return e.applyFirstRemedy()
		}),
	}
}

func planKeys() []binding {
	return []binding{
		bind("r", "r", "another plan", (*Editor).anotherPlan).mainKey("another"),
		bind("R", "R", "a uniformly random plan", (*Editor).randomPlan),
		bind("B", "B", "the best plan", (*Editor).askBest),
		bind("s", "s", "search on for better", (*Editor).searchOn),
		bind("v", "v", "pick a solver", func(e *Editor) tea.Cmd { return e.settings.AskSolver() }),
	}
}

func fileKeys() []binding {
	return []binding{
		bind("u ctrl+z", "u ctrl+z", "undo", (*Editor).undo),
		bind("ctrl+r ctrl+y", "ctrl+r", "redo (or ctrl+y)", (*Editor).redo),
		bind("o", "o", "open a map", (*Editor).leaveToOpen).withoutMap(),
		bind("i", "i", "open a plan over the map", (*Editor).askImport),
		bind("ctrl+s", "ctrl+s", "save", (*Editor).save).mainKey("save"),
		bind("S", "S", "save as", (*Editor).saveAs),
		bind("e", "e", "export", (*Editor).askExport).mainKey("export"),
		bind("?", "?", "all keys", (*Editor).showKeys),
		bind("q ctrl+c", "q ctrl+c", "quit", (*Editor).leaveToQuit).withoutMap(),
	}
}

// pressAll takes one at a time the keys that arrived in one read, as they do
// with quick typing or a slow connection. A paste is text, and never commands.
func (e *Editor) pressAll(msg tea.KeyMsg) tea.Cmd {
	var cmds []tea.Cmd
	press := func(key tea.KeyMsg) { cmds = append(cmds, e.press(key), e.follow()) }
	if msg.Alt { // an Escape ran into the next key
		msg.Alt = false
		press(tea.KeyMsg{Type: tea.KeyEsc})
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		press(msg)
	} else {
		for _, r := range msg.Runes {
			press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
	return tea.Batch(cmds...)
}

func (e *Editor) press(msg tea.KeyMsg) tea.Cmd {
	if e.Dialog != nil {
		return e.answer(msg)
	}
	e.Notice = dialog.Notice{}
	for _, b := range bindings() {
		if key.Matches(msg, b.Binding) && (e.workspace != nil || b.anywhere) {
			return b.do(e, msg.String())
		}
	}
	return nil
}

// answer gives a key to the open dialog.
func (e *Editor) answer(msg tea.KeyMsg) tea.Cmd {
	action := e.Dialog.Press(msg)
	if action != nil && e.workspace == nil && msg.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	return e.closeDialog(action)
}

// closeDialog does what a dialog has asked for, if anything.
func (e *Editor) closeDialog(action dialog.Action) tea.Cmd {
	if action == nil {
		return nil
	}
	e.Dialog = nil
	return action()
}

// showKeys opens the help.
func (e *Editor) showKeys() tea.Cmd {
	sheet := &dialog.Sheet{Title: "Keys"}
	for _, t := range tasks() {
		section := dialog.Section{Heading: t.heading}
		for _, b := range t.bindings {
			section.Entries = append(section.Entries, dialog.Entry{Key: b.Help().Key, Help: b.Help().Desc})
		}
		sheet.Sections = append(sheet.Sections, section)
	}
	sheet.Sections = append(sheet.Sections, mouseHelp, marksHelp)
	return e.Show(sheet)
}

var mouseHelp = dialog.Section{Heading: "Mouse", Entries: []dialog.Entry{
	{Key: "click", Help: "use the tool; press a hint"},
	{Key: "right", Help: "aim; drag to pan"},
	{Key: "wheel", Help: "zoom; scroll a list"},
}}

var marksHelp = dialog.Section{Heading: "Marks", Entries: []dialog.Entry{
	{Key: "● ◆ ■", Help: "center, pinned, locked"},
	{Key: "× ·", Help: "left over, switched off"},
}}
