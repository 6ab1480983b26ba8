package editor

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/export"
	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
)

func (d document) exportable() export.Document {
	return export.Document{Map: d.Map, Size: d.size, Plan: &d.plan, Colours: &d.colours}
}

func isSaveFormat(path string) bool {
	return slices.Contains([]string{".geojson", ".json"}, strings.ToLower(filepath.Ext(path)))
}

// stem suggests the start of a file name.
func (w *workspace) stem() string {
	stem, _, _ := strings.Cut(filepath.Base(w.origin), ".")
	return strings.NewReplacer(":", "-", " ", "-").Replace(stem)
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}

// write writes off the UI loop, and then tells the outcome on it.
func (e *Editor) write(do func() error, then func(error) tea.Cmd) tea.Cmd {
	outcome := make(chan error, 1)
	e.writing.Go(func() { outcome <- do() })
	return func() tea.Msg {
		err := <-outcome
		return event(func() tea.Cmd { return then(err) })
	}
}

// unlessPrecious asks before writing over a file.
func (e *Editor) unlessPrecious(path string, write dialog.Action) tea.Cmd {
	if _, err := os.Stat(path); err != nil {
		return write()
	}
	text := path + " exists. Overwrite it?"
	if recovery.Origin(path) == e.origin {
		text = path + " is the map that you opened. Overwrite it?"
	}
	return e.ask(&dialog.Question{Text: text, Answers: []dialog.Answer{{Key: "y", Help: "overwrite", Do: write}}})
}

func (e *Editor) save(then dialog.Action) tea.Cmd {
	if e.savePath == "" {
		return e.askSave(then)
	}
	return e.saveTo(e.savePath, then)
}

func (e *Editor) askSave(then dialog.Action) tea.Cmd {
	return e.ask(&dialog.Picker{
		Title: "Save as", Hint: "the map, edits, constraints and plan, as one GeoJSON file", Suggestion: e.stem() + ".districts.geojson",
		Accept: func(path string) tea.Cmd {
			if path = expandHome(path); filepath.Ext(path) == "" {
				path += ".geojson"
			}
			return e.unlessPrecious(path, func() tea.Cmd { return e.saveTo(path, then) })
		},
	})
}

func (e *Editor) saveTo(path string, then dialog.Action) tea.Cmd {
	w, d := e.workspace, e.document
	e.say("saving…")
	return e.write(func() error { return d.exportable().Save(path, d.solver) }, func(err error) tea.Cmd {
		if err != nil {
			return e.fail(err.Error()+". Your work is still here.", dialog.Nothing)
		}
		if w.savePath, w.saved = path, d.revision; w != e.workspace {
			return nil
		}
		e.say("saved " + path)
		if e.unsaved() { // edited while it was being written
			return nil
		}
		e.clearKept()
		e.origin = recovery.Origin(path)
		e.slot = recovery.NewSlot(e.origin)
		return then()
	})
}

func (e *Editor) askExport() tea.Cmd {
	plans, graphs := e.exportable().Extensions(), export.Document{}.Extensions()
	graphs = slices.DeleteFunc(graphs, func(extension string) bool { return slices.Contains(plans, extension) })
	return e.ask(&dialog.Picker{
		Title: "Export", Hint: "plan: " + strings.Join(plans, " ") + "   map: " + strings.Join(graphs, " "), Suggestion: e.stem() + "-plan.csv",
		Accept: func(path string) tea.Cmd {
			path = expandHome(path)
			return e.unlessPrecious(path, func() tea.Cmd {
				d := e.exportable()
				if slices.Contains(graphs, strings.ToLower(filepath.Ext(path))) {
					d.Plan = nil
				}
				e.say("writing…")
				return e.write(func() error { return d.Write(path) }, func(err error) tea.Cmd {
					if err != nil {
						return e.fail(err.Error()+". Your work is still here.", dialog.Nothing)
					}
					return e.say("wrote " + path)
				})
			})
		},
	})
}

// leave asks first if there is unsaved work.
func (e *Editor) leave(verb string, then dialog.Action) tea.Cmd {
	if e.workspace == nil || !e.unsaved() {
		return then()
	}
	return e.ask(&dialog.Question{
		Text: "There is unsaved work. " + verb + " without saving?",
		Answers: []dialog.Answer{
			{Key: "s", Help: "save first", Do: func() tea.Cmd { return e.save(then) }},
			{Key: "y", Help: "discard it", Do: then},
		},
		Insist: func() tea.Cmd { return tea.Interrupt },
	})
}

// quit is for when the work is saved or given up.
func (e *Editor) quit() tea.Cmd {
	if e.workspace != nil {
		e.saved = e.revision
	}
	return tea.Quit
}

func (e *Editor) clearKept() {
	e.turn++
	slot, turn := e.slot, e.turn
	e.writing.Go(func() { slot.Clear(turn) })
}

// keeper returns the call that brings the recovery file up to date.
func (e *Editor) keeper() func() error {
	e.turn++
	slot, turn, d, unsaved := e.slot, e.turn, e.document, e.unsaved()
	return func() error {
		if !unsaved {
			slot.Clear(turn)
		} else if err := slot.Keep(turn, func(path string) error { return d.exportable().Save(path, d.solver) }); err != nil {
			return fmt.Errorf("unsaved work could not be kept: %w", err)
		}
		return nil
	}
}

// keepSoon updates the recovery file shortly, and less often on a map that takes long to write.
func (e *Editor) keepSoon() tea.Cmd {
	w := e.workspace
	if w.keeping || w.revisions == 0 {
		return nil
	}
	w.keeping = true
	return after(200*time.Millisecond+time.Duration(e.Graph().Len())*30*time.Microsecond, func() tea.Cmd {
		if w.keeping = false; w != e.workspace {
			return nil
		}
		return e.write(e.keeper(), func(err error) tea.Cmd {
			if err != nil {
				e.notice = notice{err.Error(), true}
			}
			return nil
		})
	})
}
