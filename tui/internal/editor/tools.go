package editor

import (
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"
)

// A tool says what the left button does. Keys do the same with any tool.
type tool int

const (
	selectTool tool = iota
	moveTool
	switchTool
	paintTool
)

var tools = [...]struct{ name, help string }{
	selectTool: {"select", "select units"},
	moveTool:   {"move", "drag a unit to a district"},
	switchTool: {"on/off", "switch units off or on"},
	paintTool:  {"paint", "paint or erase grid cells"},
}

func (t tool) key() string { return strconv.Itoa(int(t) + 1) }

func toolKeys() (keys []binding) {
	for t := range tool(len(tools)) {
		keys = append(keys, bind(t.key(), t.key(), tools[t].help, func(e *Editor) tea.Cmd { return e.pickTool(t) }))
	}
	return keys
}

func (e *Editor) pickTool(t tool) tea.Cmd {
	if t == paintTool && !e.OnLattice() {
		return e.Say("only a grid has cells to paint; 3 switches units off and on")
	}
	e.tool = t
	e.pending = nil
	if t == switchTool || t == paintTool {
		e.selection = nil
	}
	return e.endStroke()
}

// A desk is the tool in hand, and what it holds.
type desk struct {
	tool      tool
	brush     int
	stroke    *stroke  // nil while the pen is up
	selection []int    // in the order picked
	pending   *pending // nil unless a second unit is awaited
	grip      *grip    // nil while no button is down
	deed      *deed    // the last drawing, while the solver mends the rest
	targets   targets
}

// putDown drops whatever was under way.
func (d *desk) putDown() {
	d.stroke = nil
	d.selection = nil
	d.pending = nil
	d.deed = nil
}

func (e *Editor) cancel() tea.Cmd {
	if e.pending == nil {
		e.selection = nil
	}
	e.pending = nil
	return e.endStroke()
}

// A pending edit has its first units, and waits for one more.
type pending struct {
	units        []int
	verb, prompt string
	finish       func(e *Editor, first []int, second int) tea.Cmd
}

// await begins an edit, or finishes it if its key is pressed again.
func (e *Editor) await(edit pending) tea.Cmd {
	switch {
	case e.pending != nil && e.pending.verb == edit.verb:
		return e.finishPending()
	case !e.hasAll(edit.units):
		return e.Say(needsUnit)
	}
	e.pending = &edit
	return e.endStroke()
}

// finishPending takes the unit under the cursor. An edit that is refused goes on waiting for another.
func (e *Editor) finishPending() tea.Cmd {
	edit := e.pending
	if !e.hasAll(edit.units) {
		e.putDown()
		return e.Say(needsUnit)
	}
	if !e.Graph().Has(e.Cursor) || slices.Contains(edit.units, e.Cursor) {
		return e.Say("go to another unit, then press enter; esc cancels")
	}
	before := e.Revision
	cmd := edit.finish(e, edit.units, e.Cursor)
	if e.Revision != before {
		e.pending = nil
	}
	return cmd
}

func (w *workspace) hasAll(units []int) bool {
	return !slices.ContainsFunc(units, func(unit int) bool { return !w.Graph().Has(unit) })
}
