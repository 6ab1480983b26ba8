package editor

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// A waiting dialog stands while a setting is read, so that the map cannot change under it.
type waiting struct {
	doing  string
	behind *menu // is shown instead, if not nil, so that a short wait does not flicker
	cancel dialog.Action
	ahead  []tea.KeyMsg // typed meanwhile
}

// Press implements dialog.Dialog.
func (w *waiting) Press(key tea.KeyMsg) dialog.Action {
	if key.Type == tea.KeyEsc || key.Type == tea.KeyCtrlC {
		return w.cancel
	}
	w.ahead = append(w.ahead, key)
	return nil
}

// Lines implements dialog.Dialog.
func (w *waiting) Lines(columns, rows int) []string {
	if w.behind != nil {
		return w.behind.Lines(columns, rows)
	}
	return style.Wrap(draw.Safe(w.doing), columns)
}

// A reading runs off the UI loop, on a copy of the document. It returns what is then to be done on the loop.
type reading func(d document) (dialog.Action, error)

// readSetting runs a reading. Keys typed meanwhile follow it, unless it fails.
func (e *Editor) readSetting(doing string, read reading, retry dialog.Action) tea.Cmd {
	d := e.document
	w := &waiting{doing: doing + "… (esc gives up)", behind: e.settings.list}
	w.cancel = func() tea.Cmd {
		e.settings.reader.cancel()
		return e.say("gave up " + doing + "; nothing was changed")
	}
	e.say(w.doing)
	e.ask(w)
	return e.settings.reader.start(func(_ context.Context, send func(event)) {
		then, err := read(d)
		send(func() tea.Cmd {
			if e.dialog != w { // some other news took its place, and the map may have changed since
				return w.cancel()
			}
			e.dialog = nil
			e.say("")
			if err != nil {
				return e.refuseSetting(err, retry)
			}
			cmds := []tea.Cmd{then()}
			for _, key := range w.ahead {
				e.followSettings()
				cmds = append(cmds, e.handle(key))
			}
			return tea.Batch(cmds...)
		})
	})
}
