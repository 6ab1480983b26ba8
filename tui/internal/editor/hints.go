package editor

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// A button is some words on the screen. A click on them presses its key, if it has one.
type button struct{ key, text string }

// buttons stand in a row.
type buttons []button

const (
	buttonGap   = "  "
	hintsIndent = 1
)

func (row buttons) String() string {
	texts := make([]string, len(row))
	for i, b := range row {
		texts[i] = b.text
	}
	return strings.Join(texts, buttonGap)
}

func (row buttons) width() int { return ansi.StringWidth(row.String()) }

// pressButton presses the key of the button at a column of a row.
func (e *Editor) pressButton(row buttons, column int) tea.Cmd {
	for _, b := range row {
		width := ansi.StringWidth(b.text)
		if 0 <= column && column < width && b.key != "" {
			return e.press(keyNamed(b.key))
		}
		column -= width + len(buttonGap)
	}
	return nil
}

func keyNamed(name string) tea.KeyMsg {
	for _, special := range []tea.KeyType{tea.KeyEnter, tea.KeyEsc, tea.KeyCtrlC, tea.KeyCtrlS, tea.KeyDown} {
		if special.String() == name {
			return tea.KeyMsg{Type: special}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

func keyHint(key, help string) button { return button{key: key, text: style.Hint(key, help)} }

// tip is a hint that is no one key.
func tip(gesture, help string) button { return button{text: style.Hint(gesture, help)} }

// roomForToolNames is the narrowest screen that names every tool. A narrower one names only that in hand.
const roomForToolNames = 80

// toolStrip shows the tools, and the one in hand in brackets.
func (e *Editor) toolStrip() (row buttons) {
	for t := range tool(len(tools)) {
		b := keyHint(t.key(), tools[t].name)
		switch {
		case t == e.tool:
			b.text = style.Caret("[" + t.key() + " " + tools[t].name + "]")
		case t == paintTool && !e.onLattice():
			continue
		case e.columns < roomForToolNames:
			b.text = style.Title.Render(t.key())
		}
		row = append(row, b)
	}
	return row
}

// hints is the bottom line: the next steps first, then as many main keys as fit, and always help or the way back.
func (e *Editor) hints() buttons {
	switch {
	case e.dialog != nil && e.workspace == nil:
		return e.fitHints(e.dialogHints(), keyHint("ctrl+c", "quit"))
	case e.dialog != nil:
		return e.fitHints(e.dialogHints(), keyHint("esc", "back"))
	case e.workspace == nil:
		return buttons{keyHint("o", "open"), keyHint("q", "quit")}
	}
	row, isUnderWay := e.stepHints()
	if isUnderWay {
		return e.fitHints(row, keyHint("?", "help"))
	}
	return e.fitHints(append(row, e.mainHints()...), keyHint("?", "help"), keyHint("q", "quit"))
}

// fitHints returns as much of a row as leaves room for the last buttons.
func (e *Editor) fitHints(row buttons, last ...button) buttons {
	for len(row) > 0 && slices.Concat(row, last).width() > e.columns-hintsIndent {
		row = row[:len(row)-1]
	}
	return append(row, last...)
}

// stepHints follow the tool, and whatever is under way.
func (e *Editor) stepHints() (row buttons, isUnderWay bool) {
	group, move := keyHint("g", "make a district"), keyHint("m", "move")
	swap, none := keyHint("w", "swap"), keyHint("esc", "clear")
	switch {
	case e.pending != nil && e.grip != nil && e.grip.does == carrying:
		return buttons{tip("drop", "on a district"), keyHint("esc", "cancel")}, true
	case e.pending != nil:
		return buttons{tip("click/←↓↑→", "pick"), keyHint("enter", e.pending.verb), keyHint("esc", "cancel")}, true
	case e.stroke != nil && e.grip == nil:
		return buttons{tip("←↓↑→", "go on"), keyHint("p", "pen up"), tip("[ ]", "brush")}, true
	case len(e.selection) == 1:
		return buttons{move, swap, tip("click/enter", "select more"), group, none}, true
	case len(e.selection) == 2:
		return buttons{group, swap, move, tip("click/enter", "select more"), none}, true
	case len(e.selection) > 2:
		return buttons{group, move, tip("click/enter", "select more"), none}, true
	case e.tool == moveTool:
		return buttons{tip("drag", "a unit to a district"), move, swap}, false
	case e.tool == switchTool:
		return buttons{tip("click/space", "switch off or on"), keyHint("p", "pen"), tip("[ ]", "brush")}, false
	case e.tool == paintTool:
		return buttons{tip("drag/space", "paint or erase"), keyHint("p", "pen"), tip("[ ]", "brush")}, false
	}
	return buttons{tip("click/enter", "select"), move, swap}, false
}

func (e *Editor) mainHints() (row buttons) {
	if len(e.undone) > 0 {
		row = append(row, keyHint("u", "undo"))
	}
	if _, locks := e.held(); len(locks) > 0 {
		row = append(row, keyHint("X", "release all"))
	}
	for _, b := range bindings() {
		if b.brief != "" {
			row = append(row, keyHint(b.Keys()[0], b.brief))
		}
	}
	return row
}

func (e *Editor) dialogHints() buttons {
	switch d := e.dialog.(type) {
	case *dialog.Sheet:
		return buttons{{key: "down", text: style.Hint("↑↓", "scroll")}, tip("space", "next page")}
	case *dialog.Question:
		return buttons{tip("press", "or click an answer")}
	case *dialog.Picker:
		if d.Items == nil {
			return buttons{keyHint("enter", "accept"), tip("tab", "edit the suggestion")}
		}
	}
	return buttons{tip("↑↓", "choose"), keyHint("enter", "accept")}
}
