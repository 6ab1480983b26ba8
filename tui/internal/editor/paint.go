package editor

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/grid"
	"districts/tui/internal/core"
)

// A stroke paints or erases wherever the cursor goes, as one step for undo.
type stroke struct {
	paints  bool
	grows   bool // it may add cells to a lattice
	started bool // it has changed something
}

// maxBrush keeps a dab small enough to repair between two frames.
const maxBrush = 15

func (e *Editor) resizeBrush(pressed string) tea.Cmd {
	if pressed == "]" {
		e.brush = min(e.brush+1, maxBrush)
	} else {
		e.brush = max(e.brush-1, 1)
	}
	return e.Say(fmt.Sprint("brush ", e.brush))
}

// beginStroke erases if it starts on a unit, and paints otherwise.
func (e *Editor) beginStroke(grows bool) tea.Cmd {
	e.putDown()
	e.stroke = &stroke{paints: !e.Graph().Has(e.Cursor), grows: grows}
	return e.dab()
}

func (e *Editor) endStroke() tea.Cmd {
	changed := e.stroke != nil && e.stroke.started
	e.stroke = nil
	if !changed {
		return nil
	}
	return e.search(core.Improve)
}

// toggle is a stroke of one dab.
func (e *Editor) toggle() tea.Cmd {
	endLast := e.endStroke()
	begin := e.beginStroke(true)
	return tea.Batch(endLast, begin, e.endStroke())
}

func (e *Editor) togglePen() tea.Cmd {
	if e.stroke != nil {
		return e.endStroke()
	}
	return e.beginStroke(true)
}

func (e *Editor) dab() tea.Cmd {
	var covered footprint
	e.addBrush(&covered)
	return e.apply(covered)
}

// A footprint is what the brush has covered.
type footprint struct {
	units []int
	empty []grid.Cell // of a lattice, where there is no unit yet
}

// addBrush adds what is under the brush. On a lattice the brush is a square;
// elsewhere it reaches so many borders from the cursor.
func (w *workspace) addBrush(covered *footprint) {
	if !w.OnLattice() {
		covered.units = append(covered.units, w.within(w.brush-1, w.Cursor)...)
		return
	}
	reach := (w.brush - 1) / 2
	top, left := w.Cell.Row-reach, w.Cell.Column-reach
	for row := range w.brush {
		for column := range w.brush {
			cell := grid.Cell{Row: top + row, Column: left + column}
			if unit, ok := w.Cells().Find(cell); ok {
				covered.units = append(covered.units, unit)
			} else if !slices.Contains(covered.empty, cell) {
				covered.empty = append(covered.empty, cell)
			}
		}
	}
}

// within returns the units, on or off, that are at most so many borders from one.
func (w *workspace) within(borders, from int) []int {
	reached := []int{from}
	for range borders {
		for _, unit := range reached {
			reached = append(reached, w.Graph().AllNeighbours(unit)...)
		}
		slices.Sort(reached)
		reached = slices.Compact(reached)
	}
	return reached
}

// apply paints or erases units, and grows the lattice into empty cells.
func (e *Editor) apply(covered footprint) tea.Cmd {
	slices.Sort(covered.units)
	units := slices.DeleteFunc(slices.Compact(covered.units), func(unit int) bool {
		if !e.stroke.paints && e.IsLocked(unit) {
			e.Say("a drawn or locked district stays; x releases it")
			return true
		}
		return e.Graph().Has(unit) == e.stroke.paints
	})
	m := e.Switch(e.stroke.paints, units...)
	if e.stroke.paints && e.stroke.grows {
		m = m.Grow(covered.empty...)
		for unit := e.Graph().Len(); unit < m.Graph().Len(); unit++ {
			units = append(units, unit)
		}
	}
	if len(units) == 0 {
		return nil
	}
	if !e.stroke.started {
		e.stroke.started = true
		e.Begin()
	}
	change := e.Repair(m, units...)
	change.Next = core.NoSearch // until the pen is up
	return e.showChange(change)
}
