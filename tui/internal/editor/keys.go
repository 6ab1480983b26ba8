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

// bindings are in the order of the sheet of keys.
func bindings() []binding {
	const shiftedArrows = "shift+left shift+right shift+up shift+down"
	return slices.Concat(sceneKeys(), figureKeys(), settingKeys(), []binding{
		// Looking around.
		bindEach("left right up down h j k l", "←↓↑→ hjkl", "move", (*Editor).move),
		bindEach(shiftedArrows+" H J K L", "HJKL", "pan (or right drag)", (*Editor).pan),
		bindEach("z Z", "z Z", "zoom in, out (or wheel)", (*Editor).zoom),
		bind("f", "f", "fit the map", (*Editor).fit),
		bind("/", "/", "find a unit", (*Editor).askFind),
		bind("n", "n", "next leftover", (*Editor).nextLeftover),
		bind("tab", "tab", "show or hide the panel", (*Editor).togglePanel),

		// Editing.
		bind("space", "space", "toggle a unit (or click)", (*Editor).toggle).mainKey("toggle"),
		bind("p", "p", "pen down, up (or drag)", (*Editor).togglePen),
		bindEach("[ ]", "[ ]", "smaller, larger brush", (*Editor).resizeBrush),
		bindEach("+ = - _", "+ -", "size of a district", (*Editor).resize).mainKey("size"),
		bind("d", "d", "sizes, shape and number", (*Editor).askForm),
		bind("u ctrl+z", "u", "undo", (*Editor).undo).mainKey("undo"),
		bind("ctrl+r ctrl+y", "ctrl+r", "redo", (*Editor).redo),

		// Constraints and borders.
		bind("c", "c", "pin a center ◆", (*Editor).togglePin).mainKey("pin"),
		bind("x", "x", "lock a district ■", (*Editor).toggleLock).mainKey("lock"),
		bind("t", "t", "keep two together =", pairKey("keep together", toggleTie(maps.Together))),
		bind("a", "a", "keep two apart ≠", pairKey("keep apart", toggleTie(maps.Apart))),
		bind("b", "b", "add or remove a border", pairKey("add or remove a border", toggleBorder)),
		bind("enter", "enter", "pick the second unit", (*Editor).finishPair),
		bind("esc", "esc", "drop the pair or the pen", (*Editor).dropPairAndPen),

		// Plans.
		bind("r", "r", "another plan", (*Editor).anotherPlan).mainKey("another"),
		bind("R", "R", "a uniformly random plan", (*Editor).randomPlan),
		bind("B", "B", "the best plan", (*Editor).askBest),
		bind("i", "i", "open a plan over the map", (*Editor).askImport),
		bind("s", "s", "search on for better", (*Editor).searchOn),
		bind("v", "v", "pick a solver", (*Editor).askSolver),

		// Files, help and leaving.
		bind("o", "o", "open a map", (*Editor).leaveToOpen).mainKey("open").withoutMap(),
		bind("ctrl+s", "ctrl+s", "save", (*Editor).save).mainKey("save"),
		bind("S", "S", "save as", (*Editor).saveAs),
		bind("e", "e", "export", (*Editor).askExport).mainKey("export"),
		bind("?", "?", "all keys", (*Editor).showKeys).mainKey("help"),
		bind("q ctrl+c", "q", "quit", (*Editor).leaveToQuit).mainKey("quit").withoutMap(),
	})
}

// pressAll takes one at a time the keys that arrived in one read, as they do
// with quick typing or a slow connection. A paste is text, and never commands.
func (e *Editor) pressAll(msg tea.KeyMsg) tea.Cmd {
	var cmds []tea.Cmd
	if msg.Alt { // an Escape ran into the next key
		msg.Alt = false
		cmds = append(cmds, e.press(tea.KeyMsg{Type: tea.KeyEsc}))
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		cmds = append(cmds, e.press(msg))
		return tea.Batch(cmds...)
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
		if key.Matches(msg, b.Binding) && (e.workspace != nil || b.anywhere) {
			return b.do(e, msg.String())
		}
	}
	return nil
}

// answer gives a key to the open dialog.
func (e *Editor) answer(msg tea.KeyMsg) tea.Cmd {
	action := e.dialog.Press(msg)
	if action == nil {
		return nil
	}
	e.dialog = nil
	if e.workspace == nil && msg.Type == tea.KeyCtrlC {
		return tea.Quit
	}
	return action()
}

func (e *Editor) showKeys() tea.Cmd {
	const keyColumns = 9 // for the widest key
	sheet := &dialog.Sheet{Title: "Keys    ● center   × left over   · switched off"}
	for _, b := range bindings() {
		shown := style.Fit(b.Help().Key, keyColumns, "")
		sheet.Entries = append(sheet.Entries, style.Hint(shown, b.Help().Desc))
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
	const (
		droppedLast  = 4 // save, export, help and quit
		neverDropped = 2 // help and quit
	)
	for len(hints) > neverDropped && ansi.StringWidth(strings.Join(hints, "  ")) > columns {
		drop := max(0, len(hints)-droppedLast-1)
		hints = slices.Delete(hints, drop, drop+1)
	}
	return strings.Join(hints, "  ")
}
