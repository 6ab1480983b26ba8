package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/paulmach/orb"

	"districts/grid"
	"districts/maps/draw"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
)

func (w *workspace) onLattice() bool { return w.scene.Kind == draw.Cells }

func (w *workspace) place(unit int) {
	w.cursor = unit
	if w.onLattice() {
		w.cell = w.Cells().Cell(unit)
	}
}

func (w *workspace) placeOnCell(cell grid.Cell) {
	w.cell = cell
	w.cursor = mapview.NoUnit
	if unit, ok := w.Cells().Find(cell); ok {
		w.cursor = unit
	}
}

func (w *workspace) cursorPoint() orb.Point {
	if w.onLattice() {
		return w.Cells().Lattice().Middle(w.cell)
	}
	return w.scene.Anchor(w.cursor)
}

func (w *workspace) revealCursor() {
	if w.onLattice() || w.scene.Shows(w.cursor) {
		w.look(w.camera.Reveal(w.cursorPoint()))
	}
}

func (w *workspace) look(camera mapview.Camera) {
	if camera != w.camera {
		w.camera = camera
		w.roamed = true
	}
}

// move steps the cursor. On a lattice it may leave the map, to paint there.
func (e *Editor) move(pressed string) tea.Cmd {
	right, down := direction(pressed)
	if e.onLattice() {
		e.placeOnCell(grid.Cell{Row: e.cell.Row + down, Column: e.cell.Column + right})
	} else {
		e.place(mapview.Step(e.scene, e.cursor, float64(right), float64(-down)))
	}
	e.revealCursor()
	if e.stroke != nil {
		return e.dab()
	}
	return nil
}

// pansPerScreen trades the presses needed to cross a map against losing one's place.
const pansPerScreen = 4

func (e *Editor) pan(pressed string) tea.Cmd {
	right, down := direction(pressed)
	columnPairs := max(1, e.camera.Columns/pansPerScreen/2) // a lattice's cell is two columns wide
	rows := max(1, e.camera.Rows/pansPerScreen)
	e.look(e.camera.Pan(right*2*columnPairs, down*rows))
	return nil
}

// zoom keeps the cursor where it is, if it is in view.
func (e *Editor) zoom(pressed string) tea.Cmd {
	in := pressed == "z"
	column, row := e.camera.CellOf(e.cursorPoint())
	if !e.camera.Holds(column, row) {
		column, row = e.camera.Columns/2, e.camera.Rows/2
	}
	e.look(e.camera.Zoom(e.scene, in, column, row))
	return nil
}

func (e *Editor) fit() tea.Cmd {
	e.roamed = false
	e.layOut()
	return nil
}

func (e *Editor) goTo(unit int) tea.Cmd {
	e.place(unit)
	if !e.scene.Shows(unit) {
		return e.say(e.Label(unit) + " has no shape to show")
	}
	e.revealCursor()
	return nil
}

func (e *Editor) nextLeftover() tea.Cmd {
	leftover := e.leftover
	if e.result == nil {
		leftover = e.plan.Leftover(e.Graph())
	}
	if len(leftover) == 0 {
		return e.say("every unit is in a district")
	}
	at, _ := slices.BinarySearch(leftover, e.cursor+1)
	return e.goTo(leftover[at%len(leftover)])
}

func (e *Editor) askFind() tea.Cmd {
	return e.ask(&dialog.Picker{Title: "Find a unit", Hint: "part of a name or id", Items: e.unitsLike})
}

func (e *Editor) unitsLike(text string) (items []dialog.Item) {
	const most = 200 // more than anyone scrolls through
	for _, unit := range e.Search(text, most) {
		items = append(items, dialog.Item{Text: e.Label(unit), Do: func() tea.Cmd { return e.goTo(unit) }})
	}
	return items
}
