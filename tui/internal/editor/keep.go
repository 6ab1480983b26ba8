package editor

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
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
	if w.keeping || w.revisions == 0 && !w.unsaved() {
		return nil
	}
	w.keeping = true
	delay := keepDelay + time.Duration(e.Graph().Len())*keepDelayPerUnit
	return after(delay, func() tea.Cmd {
		w.keeping = false
		if w != e.workspace {
			return nil
		}
		return e.write(e.slotUpdate(), func(err error) tea.Cmd {
			if err != nil {
				e.warn(err.Error())
			}
			return nil
		})
	})
}

// keeper returns the editor's last call, which leaves any unsaved work for another editor to offer.
func (e *Editor) keeper() func() error {
	update := e.slotUpdate()
	slot := e.slot
	return func() error {
		defer slot.Release()
		return update()
	}
}

// slotUpdate returns the call that brings the recovery file up to date. Any goroutine may make it.
func (e *Editor) slotUpdate() func() error {
	turn := e.nextTurn()
	slot := e.slot
	snapshot := e.document
	unsaved := e.unsaved()
	return func() error {
		if !unsaved {
			slot.Clear(turn)
			return nil
		}
		if err := slot.Keep(turn, snapshot.saveFile); err != nil {
			return fmt.Errorf("unsaved work could not be kept: %w", err)
		}
		return nil
	}
}

func (e *Editor) clearKept() {
	turn := e.nextTurn()
	slot := e.slot
	e.writing.Go(func() { slot.Clear(turn) })
}

func (e *Editor) nextTurn() int {
	e.turn++
	return e.turn
}

// offerKept offers back the newest unsaved work on the open map.
func (e *Editor) offerKept() {
	all := recovery.List()
	newest := slices.IndexFunc(all, func(kept recovery.Kept) bool { return kept.Origin == e.origin })
	if newest < 0 {
		return
	}
	kept := all[newest]
	discard := func() tea.Cmd {
		kept.Discard()
		return nil
	}
	e.ask(&dialog.Question{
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
		return e.tell("Another editor has taken up that work.", then)
	}
	return e.load(kept.Path, false, func(w *workspace) {
		w.origin = kept.Origin
		w.savePath = ""
		w.saved = neverSaved
		w.slot = kept.TakeOver()
	})
}

func when(kept recovery.Kept) string { return kept.When.Format("2 Jan 15:04") }
