package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/dialog"
	"districts/tui/internal/panel"
	"districts/tui/internal/style"
)

const hintsIndent = 1

// pressButton presses the key of the button at a column of a row.
func (e *Editor) pressButton(row panel.Buttons, column int) tea.Cmd {
	if key := row.KeyAt(column); key != "" {
		return e.press(keyNamed(key))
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

// roomForToolNames is the narrowest screen that names every tool. A narrower one names only that in hand.
const roomForToolNames = 80

// toolStrip shows the tools, and the one in hand in brackets.
func (e *Editor) toolStrip() (row panel.Buttons) {
	for t := range tool(len(tools)) {
		b := panel.Key(t.key(), tools[t].name)
		switch {
		case t == e.tool:
			b.Text = style.Caret("[" + t.key() + " " + tools[t].name + "]")
		case t == paintTool && !e.OnLattice():
			continue
		case e.columns < roomForToolNames:
			b.Text = style.Title.Render(t.key())
		}
		row = append(row, b)
	}
	return row
}

// hints is the bottom line: the next steps first, then as many main keys as fit, and always help or the way back.
func (e *Editor) hints() panel.Buttons {
	switch {
	case e.Dialog != nil && e.workspace == nil:
		return e.fitHints(e.dialogHints(), panel.Key("ctrl+c", "quit"))
	case e.Dialog != nil:
		return e.fitHints(e.dialogHints(), panel.Key("esc", "back"))
	case e.workspace == nil:
		return panel.Buttons{panel.Key("o", "open"), panel.Key("q", "quit")}
	}
	row, isUnderWay := e.stepHints()
	if isUnderWay {
		return e.fitHints(row, panel.Key("?", "help"))
	}
	return e.fitHints(append(row, e.mainHints()...), panel.Key("?", "help"), panel.Key("q", "quit"))
}

// fitHints returns as much of a row as leaves room for the last buttons.
func (e *Editor) fitHints(row panel.Buttons, last ...panel.Button) panel.Buttons {
	for len(row) > 0 && slices.Concat(row, last).Width() > e.columns-hintsIndent {
		row = row[:len(row)-1]
	}
	return append(row, last...)
}

// stepHints follow the tool, and whatever is under way.
func (e *Editor) stepHints() (row panel.Buttons, isUnderWay bool) {
	group, move := panel.Key("g", "make a district"), panel.Key("m", "move")
	swap, none := panel.Key("w", "swap"), panel.Key("esc", "clear")
	switch {
	case e.pending != nil && e.grip != nil && e.grip.does == carrying:
		return panel.Buttons{panel.Tip("drop", "on a district"), panel.Key("esc", "cancel")}, true
	case e.pending != nil:
		return panel.Buttons{panel.Tip("click/←↓↑→", "pick"), panel.Key("enter", e.pending.verb), panel.Key("esc", "cancel")}, true
	case e.stroke != nil && e.grip == nil:
		return panel.Buttons{panel.Tip("←↓↑→", "go on"), panel.Key("p", "pen up"), panel.Tip("[ ]", "brush")}, true
	case len(e.selection) == 1:
		return panel.Buttons{move, swap, panel.Tip("click/enter", "select more"), group, none}, true
	case len(e.selection) == 2:
		return panel.Buttons{group, swap, move, panel.Tip("click/enter", "select more"), none}, true
	case len(e.selection) > 2:
		return panel.Buttons{group, move, panel.Tip("click/enter", "select more"), none}, true
	case e.tool == moveTool:
		return panel.Buttons{panel.Tip("drag", "a unit to a district"), move, swap}, false
	case e.tool == switchTool:
		return panel.Buttons{panel.Tip("click/space", "switch off or on"), panel.Key("p", "pen"), panel.Tip("[ ]", "brush")}, false
	case e.tool == paintTool:
		return panel.Buttons{panel.Tip("drag/space", "paint or erase"), panel.Key("p", "pen"), panel.Tip("[ ]", "brush")}, false
	}
	return panel.Buttons{panel.Tip("click/enter", "select"), move, swap}, false
}

func (e *Editor) mainHints() (row panel.Buttons) {
	if e.CanUndo() {
		row = append(row, panel.Key("u", "undo"))
	}
	if len(e.Locks) > 0 {
		row = append(row, panel.Key("X", "release all"))
	}
	for _, b := range bindings() {
		if b.brief != "" {
			row = append(row, panel.Key(b.Keys()[0], b.brief))
		}
	}
	return row
}

func (e *Editor) dialogHints() panel.Buttons {
	switch d := e.Dialog.(type) {
	case *dialog.Sheet:
		return panel.Buttons{{Key: "down", Text: style.Hint("↑↓", "scroll")}, panel.Tip("space", "next page")}
	case *dialog.Question:
		return panel.Buttons{panel.Tip("press", "or click an answer")}
	case *dialog.Picker:
		if d.Items == nil {
			return panel.Buttons{panel.Key("enter", "accept"), panel.Tip("tab", "edit the suggestion")}
		}
	}
	return panel.Buttons{panel.Tip("↑↓", "choose"), panel.Key("enter", "accept")}
}
