package editor

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/grid"
)

// A stroke paints or erases wherever the cursor goes, as one step for undo.
type stroke struct {
	paints  bool
	started bool // it has changed something
}

const maxBrush = 15

func (e *Editor) resizeBrush(by int) tea.Cmd {
	e.brush = max(1, min(e.brush+by, maxBrush))
	return e.say(fmt.Sprint("brush ", e.brush))
}

// beginStroke erases if it starts on a unit, and paints otherwise.
func (e *Editor) beginStroke() tea.Cmd {
	e.stroke = &stroke{paints: !e.Graph().Has(e.cursor)}
	return e.dab()
}

func (e *Editor) endStroke() tea.Cmd {
	s := e.stroke
	if e.stroke = nil; s == nil || !s.started {
		return nil
	}
	return e.solve(false)
}

func (e *Editor) toggle() tea.Cmd { return tea.Batch(e.endStroke(), e.beginStroke(), e.endStroke()) }

func (e *Editor) togglePen() tea.Cmd {
	if e.stroke != nil {
		return e.endStroke()
	}
	return e.beginStroke()
}

func (e *Editor) dab() tea.Cmd { return e.apply(e.underBrush(nil, nil)) }

// underBrush appends the units under the brush, and the empty cells. On a lattice
// the brush is a square; elsewhere it reaches so many borders from the cursor.
func (w *workspace) underBrush(units []int, empty []grid.Cell) ([]int, []grid.Cell) {
	if !w.onLattice() {
		reached := []int{w.cursor}
		for range w.brush - 1 {
			for _, unit := range reached {
				reached = append(reached, w.Graph().AllNeighbours(unit)...)
			}
			slices.Sort(reached)
			reached = slices.Compact(reached)
		}
		return append(units, reached...), empty
	}
	for at := range w.brush * w.brush {
		cell := grid.Cell{Row: w.cell.Row + at/w.brush - (w.brush-1)/2, Column: w.cell.Column + at%w.brush - (w.brush-1)/2}
		if unit, ok := w.Cells().Find(cell); ok {
			units = append(units, unit)
		} else if !slices.Contains(empty, cell) {
			empty = append(empty, cell)
		}
	}
	return units, empty
}

// apply paints or erases units, and grows the lattice into empty cells.
func (e *Editor) apply(units []int, empty []grid.Cell) tea.Cmd {
	slices.Sort(units)
	units = slices.DeleteFunc(slices.Compact(units), func(unit int) bool {
		if !e.stroke.paints && e.isLocked(unit) {
			e.say("a locked district stays; x unlocks it")
			return true
		}
		return e.Graph().Has(unit) == e.stroke.paints
	})
	m := e.Switch(e.stroke.paints, units...)
	if e.stroke.paints {
		m = m.Grow(empty...)
		for unit := e.Graph().Len(); unit < m.Graph().Len(); unit++ {
			units = append(units, unit)
		}
	}
	if len(units) == 0 {
		return nil
	}
	if !e.stroke.started {
		e.stroke.started = true
		e.checkpoint()
	}
	return e.repair(m, units)
}
