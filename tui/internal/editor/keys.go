package editor

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// A binding holds keys, their help, and what they do.
type binding struct {
	key.Binding
	// brief is its name on the bottom line, if it is a main key.
	brief string
	do    func(e *Editor, pressed string) tea.Cmd
}

// bind takes keys parted by blanks.
func bind(keys, shown, help, brief string, do func(*Editor) tea.Cmd) binding {
	return bindEach(keys, shown, help, brief, func(e *Editor, _ string) tea.Cmd { return do(e) })
}

func bindEach(keys, shown, help, brief string, do func(*Editor, string) tea.Cmd) binding {
	names := strings.Fields(keys)
	if keys == "space" {
		names = []string{" "}
	}
	return binding{key.NewBinding(key.WithKeys(names...), key.WithHelp(shown, help)), brief, do}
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

func sign(up bool) int {
	if up {
		return 1
	}
	return -1
}

func bindings() []binding {
	return []binding{
		bindEach("left right up down h j k l", "←↓↑→ hjkl", "move", "", func(e *Editor, k string) tea.Cmd { return e.move(direction(k)) }),
		bindEach("shift+left shift+right shift+up shift+down H J K L", "HJKL", "pan (or right drag)", "", func(e *Editor, k string) tea.Cmd { return e.pan(direction(k)) }),
		bindEach("z Z", "z Z", "zoom in, out (or wheel)", "", func(e *Editor, k string) tea.Cmd { return e.zoom(k == "z") }),
		bind("f", "f", "fit the map", "", (*Editor).fit),
		bind("/", "/", "find a unit", "", (*Editor).askFind),
		bind("n", "n", "next leftover", "", (*Editor).nextLeftover),
		bind("tab", "tab", "show or hide the panel", "", (*Editor).togglePanel),
		bind("space", "space", "toggle a unit (or click)", "toggle", (*Editor).toggle),
		bind("p", "p", "pen down, up (or drag)", "", (*Editor).togglePen),
		bindEach("[ ]", "[ ]", "smaller, larger brush", "", func(e *Editor, k string) tea.Cmd { return e.resizeBrush(sign(k == "]")) }),
		bindEach("+ = - _", "+ -", "size of a district", "size", func(e *Editor, k string) tea.Cmd { return e.resize(sign(k == "+" || k == "=")) }),
		bind("u ctrl+z", "u", "undo", "undo", (*Editor).undo),
		bind("ctrl+r ctrl+y", "ctrl+r", "redo", "", (*Editor).redo),
		bind("c", "c", "pin a center ◆", "pin", (*Editor).togglePin),
		bind("x", "x", "lock a district ■", "lock", (*Editor).toggleLock),
		bind("t", "t", "keep two together =", "", pairKey("keep together", toggleTie(maps.Together))),
		bind("a", "a", "keep two apart ≠", "", pairKey("keep apart", toggleTie(maps.Apart))),
		bind("b", "b", "add or remove a border", "", pairKey("add or remove a border", toggleBorder)),
		bind("enter", "enter", "pick the second unit", "", (*Editor).finishPair),
		bind("esc", "esc", "drop the pair or the pen", "", func(e *Editor) tea.Cmd { e.pair = nil; return e.endStroke() }),
		bind("r", "r", "another plan", "another", (*Editor).anotherPlan),
		bind("R", "R", "a uniformly random plan", "", (*Editor).randomPlan),
		bind("B", "B", "the best plan", "", (*Editor).askBest),
		bind("i", "i", "open a plan over the map", "", (*Editor).askImport),
		bind("s", "s", "search on for better", "", (*Editor).searchOn),
		bind("v", "v", "pick a solver", "", (*Editor).askSolver),
		bind("o", "o", "open a map", "open", func(e *Editor) tea.Cmd { return e.leave("Open another map", e.askOpen) }),
		bind("ctrl+s", "ctrl+s", "save", "save", func(e *Editor) tea.Cmd { return e.save(dialog.Nothing) }),
		bind("S", "S", "save as", "", func(e *Editor) tea.Cmd { return e.askSave(dialog.Nothing) }),
		bind("e", "e", "export", "export", (*Editor).askExport),
		bind("?", "?", "all keys", "help", (*Editor).showKeys),
		bind("q ctrl+c", "q", "quit", "quit", func(e *Editor) tea.Cmd { return e.leave("Quit", e.quit) }),
	}
}

// pressAll takes one at a time the keys that arrived in one read, as they do
// with quick typing or a slow connection. A paste is text, and never commands.
func (e *Editor) pressAll(msg tea.KeyMsg) tea.Cmd {
	var cmds []tea.Cmd
	if msg.Alt { // an Escape ran into the next key
		msg.Alt, cmds = false, append(cmds, e.press(tea.KeyMsg{Type: tea.KeyEsc}))
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return tea.Batch(append(cmds, e.press(msg))...)
	}
	for _, r := range msg.Runes {
		cmds = append(cmds, e.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}))
	}
	return tea.Batch(cmds...)
}

func (e *Editor) press(msg tea.KeyMsg) tea.Cmd {
	if e.dialog != nil {
		return e.answer(msg)
	}
	e.notice = notice{}
	for _, b := range bindings() {
		if key.Matches(msg, b.Binding) && (e.workspace != nil || b.Help().Key == "q" || b.Help().Key == "o") {
			return b.do(e, msg.String())
		}
	}
	return nil
}

func (e *Editor) answer(msg tea.KeyMsg) tea.Cmd {
	action := e.dialog.Press(msg)
	if action == nil {
		return nil
	}
	if e.dialog = nil; e.workspace == nil && msg.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	return action()
}

func (e *Editor) showKeys() tea.Cmd {
	sheet := &dialog.Sheet{Title: "Keys    ● center   × left over   · switched off"}
	for _, b := range bindings() {
		sheet.Entries = append(sheet.Entries, style.Hint(style.Fit(b.Help().Key, 9, ""), b.Help().Desc))
	}
	return e.ask(sheet)
}

// keyLine shows as many main keys as fit, and always the last few.
func keyLine(columns int) string {
	var hints []string
	for _, b := range bindings() {
		if b.brief != "" {
			hints = append(hints, style.Hint(strings.ReplaceAll(b.Help().Key, " ", "/"), b.brief))
		}
	}
	const always = 4
	for len(hints) > 2 && ansi.StringWidth(strings.Join(hints, "  ")) > columns {
		drop := max(0, len(hints)-always-1)
		hints = slices.Delete(hints, drop, drop+1)
	}
	return strings.Join(hints, "  ")
}
