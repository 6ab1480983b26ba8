package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/tui/internal/dialog"
	"districts/tui/internal/worker"
)

func (e *Editor) move(pressed string) tea.Cmd {
	e.Step(direction(pressed))
	if e.stroke != nil {
		return e.dab()
	}
	return nil
}

func (e *Editor) goTo(unit int) tea.Cmd {
	e.Place(unit)
	if !e.Scene.Shows(unit) {
		return e.Say(e.Label(unit) + " has no shape to show")
	}
	e.Reveal()
	return nil
}

func (e *Editor) nextLeftover() tea.Cmd {
	leftover := e.Leftover
	if e.Result == nil {
		leftover = e.Plan.Leftover(e.Graph())
	}
	if len(leftover) == 0 {
		return e.Say("every unit is in a district")
	}
	at, _ := slices.BinarySearch(leftover, e.Cursor+1)
	return e.goTo(leftover[at%len(leftover)])
}

func (e *Editor) askFind() tea.Cmd {
	return e.Show(&dialog.Picker{Title: "Find a unit", Hint: "part of a name or id", Items: e.unitsLike})
}

func (e *Editor) unitsLike(text string) (items []dialog.Item) {
	const most = 200 // more than anyone scrolls through
	for _, unit := range e.Search(text, most) {
		items = append(items, dialog.Item{Text: e.Label(unit), Do: func() tea.Cmd { return e.goTo(unit) }})
	}
	return items
}

// nextView lays the map out another way, off the UI loop.
func (e *Editor) nextView() tea.Cmd {
	w := e.workspace
	usual := w.usual.For(w.Map)
	next := w.nthView + 1
	e.Say("laying out…")
	return func() tea.Msg {
		views := draw.Views(usual)
		next %= len(views)
		scene := views[next].Scene()
		return worker.Event(func() tea.Cmd {
			switch {
			case w != e.workspace:
				return nil
			case len(views) == 1:
				return e.Say("this map has no other view")
			}
			w.Recast(scene.For(w.Map))
			w.nthView = next
			return e.Say(views[next].Name + "; V for " + views[(next+1)%len(views)].Name)
		})
	}
}
