package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// inHand returns the units that the next drawing is about, if any are picked.
func (d *desk) inHand() []int {
	if d.pending != nil {
		return d.pending.units
	}
	return d.selection
}

// selectedOrCursor returns the selection, or else the unit under the cursor.
func (w *workspace) selectedOrCursor() []int {
	if len(w.selection) == 0 {
		return []int{w.Cursor}
	}
	return slices.Clone(w.selection)
}

func (d *desk) addSelected(unit int) {
	if !slices.Contains(d.selection, unit) {
		d.selection = append(d.selection, unit)
	}
}

func (d *desk) toggleSelected(unit int) {
	at := slices.Index(d.selection, unit)
	if at < 0 {
		d.selection = append(d.selection, unit)
	} else {
		d.selection = slices.Delete(d.selection, at, at+1)
	}
}

// couldJoinSelection reports whether a click on a unit goes on with the selection.
// One that is far from it, or more than a district holds, starts another.
func (w *workspace) couldJoinSelection(unit int) bool {
	const leafToLeaf = 2 // borders
	if slices.Contains(w.selection, unit) {
		return true
	}
	isSelected := func(near int) bool { return slices.Contains(w.selection, near) }
	return len(w.selection) < w.Question().Most() && slices.ContainsFunc(w.within(leafToLeaf, unit), isSelected)
}

// enter finishes what is pending, or else selects.
func (e *Editor) enter() tea.Cmd {
	switch {
	case e.pending != nil:
		return e.finishPending()
	case !e.Graph().Has(e.Cursor):
		return e.Say(needsUnit)
	}
	e.toggleSelected(e.Cursor)
	return e.endStroke()
}

func (e *Editor) unselectLast() tea.Cmd {
	e.pending = nil
	e.selection = e.selection[:max(0, len(e.selection)-1)]
	return nil
}
