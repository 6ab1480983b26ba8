package editor

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
	"districts/tui/internal/worker"
)

// The recovery file is updated this long after an edit. Sooner loses less in a
// crash, and spends more time writing, above all on a large map.
const (
	keepDelay        = 200 * time.Millisecond
	keepDelayPerUnit = 30 * time.Microsecond
)

// keepSoon updates the recovery file shortly.
func (e *Editor) keepSoon() tea.Cmd {
	w := e.workspace
	if w.keeping || w.IsUntouched() && !w.IsUnsaved() {
		return nil
	}
	w.keeping = true
	delay := keepDelay + time.Duration(e.Graph().Len())*keepDelayPerUnit
	return worker.After(delay, func() tea.Cmd {
		w.keeping = false
		if w != e.workspace {
			return nil
		}
		return e.write(e.Keeper(), func(err error) tea.Cmd {
			if err != nil {
				e.Warn(err.Error())
			}
			return nil
		})
	})
}

func (e *Editor) clearKept() { e.writing.Go(e.Clearer()) }

// offerKept offers back the newest unsaved work on the open map.
func (e *Editor) offerKept() {
	all := recovery.List()
	newest := slices.IndexFunc(all, func(kept recovery.Kept) bool { return kept.Origin == e.Origin })
	if newest < 0 {
		return
	}
	kept := all[newest]
	discard := func() tea.Cmd {
		kept.Discard()
		return nil
	}
	e.Show(&dialog.Question{
		Text: "There is unsaved work on this map from " + when(kept) + ". Recover it?",
		Answers: []dialog.Answer{
			{Key: "y", Help: "recover", Do: func() tea.Cmd { return e.recover(kept) }},
			{Key: "d", Help: "delete it", Do: discard},
		},
	})
}

func (e *Editor) recover(kept recovery.Kept) tea.Cmd {
	if !kept.IsAbandoned() {
		then := dialog.Nothing
		if e.workspace == nil {
			then = e.askOpen
		}
		return e.Tell("Another editor has taken up that work.", then)
	}
	return e.load(kept.Path, false, func(w *core.Work) { w.Recovered(kept) })
}

func when(kept recovery.Kept) string { return kept.When.Format("2 Jan 15:04") }
