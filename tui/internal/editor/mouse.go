package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/mapview"
)

// A screenCell is a place in the map's part of the screen.
type screenCell struct{ column, row int }

// point handles the mouse.
func (e *Editor) point(msg tea.MouseMsg) tea.Cmd {
	if e.dialog != nil {
		e.scrollDialog(msg.Button)
		return nil
	}
	if e.workspace == nil || e.tooSmall() {
		return nil
	}
	at := screenCell{column: msg.X, row: msg.Y - headerRows}
	switch msg.Action {
	case tea.MouseActionRelease:
		e.grip = nil
		return e.endStroke()
	case tea.MouseActionMotion:
		return e.drag(at)
	}
	if !e.camera.Holds(at.column, at.row) {
		return nil
	}
	switch msg.Button {
	case tea.MouseButtonLeft:
		return e.click(at)
	case tea.MouseButtonRight, tea.MouseButtonMiddle:
		e.grip = &at
		e.aim(at)
	case tea.MouseButtonWheelUp, tea.MouseButtonWheelDown:
		in := msg.Button == tea.MouseButtonWheelUp
		e.look(e.camera.Zoom(e.scene, in, at.column, at.row))
	}
	return nil
}

func (e *Editor) scrollDialog(button tea.MouseButton) {
	switch button {
	case tea.MouseButtonWheelUp:
		e.dialog.Press(tea.KeyMsg{Type: tea.KeyUp})
	case tea.MouseButtonWheelDown:
		e.dialog.Press(tea.KeyMsg{Type: tea.KeyDown})
	}
}

// aim moves the cursor to a cell of the screen, and reports whether anything is there.
func (w *workspace) aim(at screenCell) bool {
	if w.onLattice() {
		point := w.camera.PointAt(at.column, at.row)
		w.placeOnCell(w.Cells().Lattice().CellAt(point))
		return true
	}
	unit := w.view.UnitAt(w.scene, w.camera, at.column, at.row)
	if unit == mapview.NoUnit {
		return false
	}
	w.place(unit)
	return true
}

func (e *Editor) click(at screenCell) tea.Cmd {
	e.notice = notice{}
	e.grip = &at
	hit := e.aim(at)
	switch {
	case !hit:
		return nil
	case e.pair != nil:
		return e.finishPair()
	}
	return tea.Batch(e.endStroke(), e.beginStroke())
}

// drag paints along the pointer's path during a stroke, and otherwise moves the map.
func (e *Editor) drag(to screenCell) tea.Cmd {
	if e.grip == nil {
		return nil
	}
	from := *e.grip
	e.grip = &to
	across, down := to.column-from.column, to.row-from.row
	if e.stroke == nil {
		e.look(e.camera.Pan(-across, -down))
		return nil
	}
	// A quick hand skips cells between reports.
	var covered footprint
	steps := max(across, -across, down, -down)
	for step := 1; step <= steps; step++ {
		at := screenCell{column: from.column + across*step/steps, row: from.row + down*step/steps}
		if !e.camera.Holds(at.column, at.row) {
			continue
		}
		hit := e.aim(at)
		if hit {
			e.addBrush(&covered)
		}
	}
	return e.apply(covered)
}
