package settings

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
	"districts/tui/internal/worker"
)

// A waiting dialog stands while a setting is read, so that the map cannot change under it.
type waiting struct {
	doing  string
	behind *dialog.Menu // is shown instead, if not nil, so that a short wait does not flicker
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
type reading func(d core.Document) (dialog.Action, error)

// readSetting runs a reading. Keys typed meanwhile follow it, unless it fails.
func (s *Model) readSetting(doing string, read reading, retry dialog.Action) tea.Cmd {
	d := s.Document
	w := &waiting{doing: doing + "… (esc gives up)", behind: s.list}
	w.cancel = func() tea.Cmd {
		s.reader.Cancel()
		return s.Say("gave up " + doing + "; nothing was changed")
	}
	s.Say(w.doing)
	s.Show(w)
	return s.reader.Start(func(_ context.Context, send func(worker.Event)) {
		then, err := read(d)
		send(func() tea.Cmd {
			if s.Dialog != w { // some other news took its place, and the map may have changed since
				return w.cancel()
			}
			s.Dialog = nil
			s.Say("")
			if err != nil {
				return s.refuseSetting(err, retry)
			}
			cmds := []tea.Cmd{then()}
			for _, key := range w.ahead {
				cmds = append(cmds, s.Press(key))
			}
			return tea.Batch(cmds...)
		})
	})
}
