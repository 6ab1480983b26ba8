package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/grid"
	"districts/tui/internal/mapview"
)

func (e *Editor) point(msg tea.MouseMsg) tea.Cmd {
	if e.dialog != nil {
		if key, scrolls := map[tea.MouseButton]tea.KeyType{tea.MouseButtonWheelUp: tea.KeyUp, tea.MouseButtonWheelDown: tea.KeyDown}[msg.Button]; scrolls {
			e.dialog.Press(tea.KeyMsg{Type: key})
		}
		return nil
	} else if e.workspace == nil || e.tooSmall() {
		return nil
	}
	column, row := msg.X, msg.Y-headerRows
	switch {
	case msg.Action == tea.MouseActionRelease:
		e.grip = nil
		return e.endStroke()
	case msg.Action == tea.MouseActionMotion:
		return e.drag(column, row)
	case !e.camera.Holds(column, row):
	case msg.Button == tea.MouseButtonWheelUp || msg.Button == tea.MouseButtonWheelDown:
		e.look(e.camera.Zoom(e.scene, msg.Button == tea.MouseButtonWheelUp, column, row))
	case msg.Button == tea.MouseButtonLeft:
		return e.click(column, row)
	case msg.Button == tea.MouseButtonRight || msg.Button == tea.MouseButtonMiddle:
		e.grip = &[2]int{column, row}
		e.aim(column, row)
	}
	return nil
}

// aim moves the cursor to a cell of the screen, and reports whether anything is there.
func (w *workspace) aim(column, row int) bool {
	if w.onLattice() {
		w.placeOnCell(w.Cells().Lattice().CellAt(w.camera.PointAt(column, row)))
		return true
	}
	unit := w.view.UnitAt(w.scene, w.camera, column, row)
	if unit != mapview.NoUnit {
		w.place(unit)
	}
	return unit != mapview.NoUnit
}

func (e *Editor) click(column, row int) tea.Cmd {
	e.notice, e.grip = notice{}, &[2]int{column, row}
	switch {
	case !e.aim(column, row):
		return nil
	case e.pair != nil:
		return e.finishPair()
	}
	return tea.Batch(e.endStroke(), e.beginStroke())
}

// drag paints along the pointer's path during a stroke, and otherwise moves the map.
func (e *Editor) drag(column, row int) tea.Cmd {
	if e.grip == nil {
		return nil
	}
	from := *e.grip
	if *e.grip = [2]int{column, row}; e.stroke == nil {
		e.look(e.camera.Pan(from[0]-column, from[1]-row))
		return nil
	}
	// A quick hand skips cells between reports.
	var units []int
	var empty []grid.Cell
	across, down := column-from[0], row-from[1]
	for step, steps := 1, max(across, -across, down, -down); step <= steps; step++ {
		if x, y := from[0]+across*step/steps, from[1]+down*step/steps; e.camera.Holds(x, y) && e.aim(x, y) {
			units, empty = e.underBrush(units, empty)
		}
	}
	return e.apply(units, empty)
}
