package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/dialog"
)

// A screenCell is a place in the map's part of the screen.
type screenCell struct{ column, row int }

// A grip is a button held down on the map.
type grip struct {
	at   screenCell // where the pointer was last
	does dragging
	from int // the unit under the press
}

// dragging is what a drag does, unless a stroke is under way.
type dragging int

const (
	panning dragging = iota
	selecting
	carrying
)

// point handles the mouse.
func (e *Editor) point(msg tea.MouseMsg) tea.Cmd {
	at := screenCell{column: msg.X, row: msg.Y - headerRows}
	isClick := msg.Action == tea.MouseActionPress && msg.Button == tea.MouseButtonLeft
	switch {
	case e.tooSmall():
		return nil
	case isClick && msg.Y == e.rows-1:
		return e.pressButton(e.hints(), msg.X-hintsIndent)
	case isClick && e.Dialog != nil:
		bodyRows := e.rows - headerRows - footerRows
		return e.closeDialog(dialog.Click(e.Dialog, e.columns, bodyRows, at.column, at.row))
	case e.Dialog != nil:
		e.scrollDialog(msg.Button)
		return nil
	case e.workspace == nil:
		return nil
	case isClick && msg.Y < headerRows:
		strip := e.toolStrip()
		return e.pressButton(strip, msg.X-e.columns+strip.Width())
	case isClick && at.column >= e.Camera.Columns:
		_, clickable := e.panel(e.panelColumns()-ruleColumns, e.rows-headerRows-footerRows)
		return e.pressButton(clickable[at.row], at.column-e.Camera.Columns-ruleColumns)
	case msg.Action == tea.MouseActionRelease:
		return e.release(at)
	case msg.Action == tea.MouseActionMotion:
		return e.drag(at)
	case !e.Camera.Holds(at.column, at.row):
		return nil
	}
	switch msg.Button {
	case tea.MouseButtonLeft:
		return e.click(at, msg.Shift || msg.Ctrl || msg.Alt)
	case tea.MouseButtonRight, tea.MouseButtonMiddle:
		e.grip = &grip{at: at}
		e.Aim(at.column, at.row)
	case tea.MouseButtonWheelUp, tea.MouseButtonWheelDown:
		in := msg.Button == tea.MouseButtonWheelUp
		e.Look(e.Camera.Zoom(e.Scene, in, at.column, at.row))
	}
	return nil
}

func (e *Editor) scrollDialog(button tea.MouseButton) {
	switch button {
	case tea.MouseButtonWheelUp:
		e.Dialog.Press(tea.KeyMsg{Type: tea.KeyUp})
	case tea.MouseButtonWheelDown:
		e.Dialog.Press(tea.KeyMsg{Type: tea.KeyDown})
	}
}

// click uses the tool. With a modifier key, the select tool always adds to the selection.
func (e *Editor) click(at screenCell, adds bool) tea.Cmd {
	e.Notice = dialog.Notice{}
	liftPen := e.endStroke()
	hit := e.Aim(at.column, at.row)
	onUnit := hit && e.Graph().Has(e.Cursor)
	e.grip = &grip{at: at, from: e.Cursor}
	switch {
	case onUnit && e.pending != nil:
		e.grip = nil
		return tea.Batch(liftPen, e.finishPending())
	case hit && (e.tool == paintTool || e.tool == switchTool):
		return tea.Batch(liftPen, e.beginStroke(e.tool == paintTool))
	case !onUnit:
		return liftPen
	case e.tool == moveTool:
		e.grip.does = carrying
		return tea.Batch(liftPen, e.pickUp())
	}
	e.grip.does = selecting
	if !adds && !e.couldJoinSelection(e.Cursor) {
		e.selection = nil
	}
	e.toggleSelected(e.Cursor)
	return liftPen
}

// release ends a stroke, or drops what is carried. A unit that was only clicked waits for a second click.
func (e *Editor) release(at screenCell) tea.Cmd {
	held := e.grip
	e.grip = nil
	if held == nil {
		return nil
	}
	if held.does != carrying || e.pending == nil {
		return e.endStroke()
	}
	if !e.Camera.Holds(at.column, at.row) {
		return e.cancel()
	}
	hit := e.Aim(at.column, at.row)
	switch {
	case !hit || !e.Graph().Has(e.Cursor):
		return e.cancel()
	case e.Cursor == held.from:
		return nil
	}
	cmd := e.finishPending()
	e.pending = nil
	return cmd
}

// drag uses the tool along the pointer's path, or moves the map.
func (e *Editor) drag(to screenCell) tea.Cmd {
	if e.grip == nil {
		return nil
	}
	from := e.grip.at
	e.grip.at = to
	switch {
	case e.stroke != nil:
		var covered footprint
		e.trace(from, to, func() { e.addBrush(&covered) })
		return e.apply(covered)
	case e.grip.does == selecting:
		e.trace(from, to, e.selectDraggedOver)
	case e.grip.does == carrying:
		e.trace(from, to, func() {})
	default:
		e.Look(e.Camera.Pan(from.column-to.column, from.row-to.row))
	}
	return nil
}

func (w *workspace) selectDraggedOver() {
	if w.Cursor != w.grip.from && w.Graph().Has(w.Cursor) {
		w.addSelected(w.grip.from)
		w.addSelected(w.Cursor)
	}
}

// trace takes the cursor along a line, since a quick hand skips cells between reports.
func (w *workspace) trace(from, to screenCell, visit func()) {
	across, down := to.column-from.column, to.row-from.row
	steps := max(across, -across, down, -down)
	for step := 1; step <= steps; step++ {
		at := screenCell{column: from.column + across*step/steps, row: from.row + down*step/steps}
		if !w.Camera.Holds(at.column, at.row) {
			continue
		}
		hit := w.Aim(at.column, at.row)
		if hit {
			visit()
		}
	}
}
