package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/tui/internal/mapview"
)

func sceneKeys() []binding {
	return []binding{bind("V", "V", "equal room, or another view", (*Editor).nextView)}
}

// nextView lays the map out another way, off the UI loop.
func (e *Editor) nextView() tea.Cmd {
	w := e.workspace
	usual := w.usual.For(w.Map)
	next := w.nthView + 1
	e.say("laying out…")
	return func() tea.Msg {
		views := draw.Views(usual)
		next %= len(views)
		scene := views[next].Scene()
		return event(func() tea.Cmd {
			switch {
			case w != e.workspace:
				return nil
			case len(views) == 1:
				return e.say("this map has no other view")
			}
			w.scene = scene.For(w.Map)
			w.view = mapview.View{Palette: e.palette}
			w.nthView = next
			w.roamed = false
			e.layOut()
			return e.say(views[next].Name + "; V for " + views[(next+1)%len(views)].Name)
		})
	}
}
