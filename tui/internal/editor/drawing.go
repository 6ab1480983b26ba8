package editor

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/tui/internal/redraw"
)

// The verbs of pending edits that have targets.
const (
	moving   = "move"
	swapping = "swap"
)

func (w *workspace) districtName(unit int) string { return "district " + w.LabelOf(unit) }

// unitsName names one or two units, and counts more.
func (w *workspace) unitsName(units []int) string {
	switch len(units) {
	case 1:
		return w.NameOf(units[0])
	case 2:
		return w.NameOf(units[0]) + " and " + w.NameOf(units[1])
	}
	return draw.Count(len(units), "unit")
}

// group makes the selection a district.
func (e *Editor) group() tea.Cmd {
	if len(e.selection) == 0 || !e.hasAll(e.selection) {
		return e.Say("select the units of the district first, with enter or a click")
	}
	units := e.selectedOrCursor()
	drawing, err := e.Board().Group(context.Background(), units)
	if err != nil {
		return e.refuse("no district", err)
	}
	return e.commit(drawing, func() string { return "drew " + e.districtName(units[0]) + " of " + e.unitsName(units) })
}

func (e *Editor) beginMove() tea.Cmd {
	units := e.selectedOrCursor()
	if !e.hasAll(units) {
		return e.Say(needsUnit)
	}
	prompt := "move " + e.unitsName(units) + " to which district?"
	return e.await(pending{units: units, verb: moving, prompt: prompt, finish: (*Editor).moveTo})
}

// pickUp begins to move the unit under the cursor, with the selection if it is part of that.
func (e *Editor) pickUp() tea.Cmd {
	if !slices.Contains(e.selection, e.Cursor) {
		e.selection = nil
	}
	return e.beginMove()
}

// moveTo moves units into the district of another.
func (e *Editor) moveTo(units []int, host int) tea.Cmd {
	drawing, err := e.Board().Move(context.Background(), units, host)
	if err != nil {
		return e.refuse("not moved", err)
	}
	return e.commit(drawing, func() string {
		did := e.unitsName(units) + " moved to " + e.districtName(units[0])
		if len(drawing.Pushed) > 0 {
			did += ", pushing out " + e.unitsName(drawing.Pushed)
		}
		return did
	})
}

// beginSwap swaps two selected units, or waits for the second.
func (e *Editor) beginSwap() tea.Cmd {
	units := e.selectedOrCursor()
	switch {
	case !e.hasAll(units):
		return e.Say(needsUnit)
	case len(units) > 2:
		return e.Say("a swap takes two units; esc selects none")
	case len(units) == 2:
		return e.swapWith(units, units[1])
	}
	prompt := "swap " + e.unitsName(units) + " with which unit?"
	return e.await(pending{units: units, verb: swapping, prompt: prompt, finish: (*Editor).swapWith})
}

func (e *Editor) swapWith(first []int, second int) tea.Cmd {
	drawing, err := e.Board().Swap(context.Background(), first[0], second)
	if err != nil {
		return e.refuse("not swapped", err)
	}
	return e.commit(drawing, func() string { return "swapped " + e.unitsName([]int{first[0], second}) })
}

func (e *Editor) refuse(what string, why error) tea.Cmd {
	return e.Warn(what + ": " + why.Error())
}

// A deed is a drawing, with what is needed to say how the rest of the plan took it.
type deed struct {
	did      string
	before   redraw.Board
	drawn    []int // a unit of each district that the user changed
	revision int
	said     string // the notice that it last gave
}

// commit makes a drawing one step for undo. It is described afterwards, when its districts have their numbers.
func (e *Editor) commit(drawing redraw.Drawing, describe func() string) tea.Cmd {
	before := e.Board()
	e.Begin()
	cmd := e.changed(e.Draw(drawing))
	e.deed = &deed{did: describe(), before: before, drawn: drawing.Drawn, revision: e.Revision}
	e.tellDeed(drawing.Others)
	return cmd
}

// followDeed says what the search has made of a drawing that left units over.
// Bad news is always told, and good news only in place of the deed's own notice.
func (e *Editor) followDeed() {
	d := e.deed
	if d == nil || d.revision != e.Revision {
		return
	}
	isMended := !e.IsBetter(d.before.Plan, e.Plan)
	if e.Notice.Text == d.said || e.Notice.Text == "" && !isMended && e.Ended {
		e.tellDeed(d.before.OthersChanged(e.Plan, d.drawn))
	}
}

// tellDeed says what the last drawing did, and forgets it once there is no more to learn.
func (e *Editor) tellDeed(others int) {
	d := e.deed
	switch {
	case !e.IsBetter(d.before.Plan, e.Plan):
		e.Say(d.did + othersChanged(others))
		e.deed = nil
	case !e.Ended:
		e.Say(d.did + "; mending the rest…")
	default:
		e.Warn(d.did + ", but " + e.shortfall() + "; u undoes")
		e.deed = nil
	}
	d.said = e.Notice.Text
}

func othersChanged(count int) string {
	if count == 0 {
		return ""
	}
	return "; " + draw.Count(count, "other district") + " changed"
}

// shortfall says what is proved of a plan that a drawing left worse than it was.
func (e *Editor) shortfall() string {
	switch {
	case !e.IsPartition(e.deed.before.Plan):
		return fmt.Sprintf("it leaves %d over, not %d", e.LeftoverCount(), e.Graph().Live()-e.deed.before.Plan.Placed())
	case e.IsImpossible():
		return "no partition has all that is drawn"
	}
	return "no partition with it was found, and none is ruled out"
}
