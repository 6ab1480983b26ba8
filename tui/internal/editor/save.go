package editor

import (
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
	"districts/tui/internal/worker"
)

// stem suggests the start of a file name.
func (w *workspace) stem() string {
	stem, _, _ := strings.Cut(filepath.Base(w.Origin), ".")
	return strings.NewReplacer(":", "-", " ", "-").Replace(stem)
}

// write writes off the UI loop, and then tells the outcome on it.
func (e *Editor) write(do func() error, then func(error) tea.Cmd) tea.Cmd {
	outcome := make(chan error, 1)
	e.writing.Go(func() { outcome <- do() })
	return func() tea.Msg {
		err := <-outcome
		return worker.Event(func() tea.Cmd { return then(err) })
	}
}

func (e *Editor) failToWrite(err error) tea.Cmd {
	return e.Fail(err.Error()+". Your work is still here.", dialog.Nothing)
}

// unlessPrecious asks before writing over a file.
func (e *Editor) unlessPrecious(path string, write dialog.Action) tea.Cmd {
	if _, err := os.Stat(path); err != nil {
		return write()
	}
	text := path + " exists. Overwrite it?"
	if recovery.Origin(path) == e.Origin {
		text = path + " is the map that you opened. Overwrite it?"
	}
	return e.Show(&dialog.Question{Text: text, Answers: []dialog.Answer{{Key: "y", Help: "overwrite", Do: write}}})
}

func (e *Editor) save() tea.Cmd   { return e.saveThen(dialog.Nothing) }
func (e *Editor) saveAs() tea.Cmd { return e.askSave(dialog.Nothing) }

// saveThen saves, asking where if need be, and goes on only if that succeeds.
func (e *Editor) saveThen(then dialog.Action) tea.Cmd {
	if e.saving { // which changes the file, and is no reason to ask
		e.nextSave = func() tea.Cmd { return e.saveThen(then) }
		return nil
	}
	path := e.SavePath()
	if path == "" {
		return e.askSave(then)
	}
	write := func() tea.Cmd { return e.saveTo(path, then) }
	isChanged, isMissing := e.Tampering()
	if !isChanged {
		return write()
	}
	text := path + " has changed on disk since you opened or saved it. Overwrite those changes?"
	answer := "overwrite"
	if isMissing {
		text = path + " was moved or deleted since you opened or saved it. Write it again?"
		answer = "write it"
	}
	return e.Show(&dialog.Question{Text: text, Answers: []dialog.Answer{
		{Key: "y", Help: answer, Do: write},
		{Key: "s", Help: "save as", Do: func() tea.Cmd { return e.askSave(then) }},
	}})
}

func (e *Editor) askSave(then dialog.Action) tea.Cmd {
	return e.Show(&dialog.Picker{
		Title:      "Save as",
		Hint:       "the map, edits, constraints and plan, as one GeoJSON file",
		Suggestion: e.stem() + ".districts.geojson",
		Accept: func(path string) tea.Cmd {
			path = dialog.ExpandHome(path)
			if filepath.Ext(path) == "" {
				path += ".geojson"
			}
			return e.unlessPrecious(path, func() tea.Cmd { return e.saveTo(path, then) })
		},
	})
}

func (e *Editor) saveTo(path string, then dialog.Action) tea.Cmd {
	w := e.workspace
	snapshot := e.Document
	e.Say("saving…")
	w.saving = true
	var receipt core.Receipt
	write := func() (err error) {
		receipt, err = snapshot.Save(path)
		return err
	}
	return e.write(write, func(err error) tea.Cmd {
		next := w.nextSave
		w.nextSave = nil
		w.saving = false
		if err != nil {
			return e.failToWrite(err)
		}
		w.NoteSaved(receipt)
		if w != e.workspace {
			return nil
		}
		e.Say("saved " + path)
		if next != nil {
			return next()
		}
		if w.Revision != snapshot.Revision { // edited while it was being written
			return nil
		}
		e.clearKept()
		e.KeepAs(recovery.Origin(path))
		return then()
	})
}

// leave asks first if there is unsaved work.
func (e *Editor) leave(verb string, then dialog.Action) tea.Cmd {
	if e.workspace == nil || !e.IsUnsaved() {
		return then()
	}
	return e.Show(&dialog.Question{
		Text: "There is unsaved work. " + verb + " without saving?",
		Answers: []dialog.Answer{
			{Key: "s", Help: "save first", Do: func() tea.Cmd { return e.saveThen(then) }},
			{Key: "y", Help: "discard it", Do: then},
		},
		Insist: func() tea.Cmd { return tea.Interrupt },
	})
}

func (e *Editor) leaveToQuit() tea.Cmd { return e.leave("Quit", e.quit) }

// quit is for when the work is saved or given up.
func (e *Editor) quit() tea.Cmd {
	if e.workspace != nil {
		e.GiveUp()
	}
	return tea.Quit
}
