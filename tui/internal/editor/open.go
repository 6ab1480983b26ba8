package editor

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
)

const blankGrid = "blank grid"

// askOpen is the start screen too: kept work, a blank grid, samples, and the files of a folder.
func (e *Editor) askOpen() tea.Cmd {
	var offers []dialog.Item
	for _, kept := range recovery.List() {
		if e.workspace == nil || kept.Origin != e.origin {
			offers = append(offers, dialog.Item{Text: filepath.Base(kept.Origin), About: "unsaved work from " + when(kept), Do: func() tea.Cmd { return e.recover(kept) }})
		}
	}
	for i, sample := range maps.Samples() {
		if offers = append(offers, dialog.Item{Text: sample.Name, About: sample.About, Do: func() tea.Cmd { return e.open(sample.Name) }}); i == 0 {
			offers = append(offers, dialog.Item{Text: blankGrid, About: "paint your own map", Do: e.openBlank}, dialog.Item{Text: "./", About: "files in this folder"})
		}
	}
	return e.ask(&dialog.Picker{
		Title: "Open a map", Hint: "type to filter, or a path, or grid:ROWSxCOLUMNS", Accept: e.open,
		Items: func(text string) []dialog.Item {
			items := slices.DeleteFunc(slices.Clone(offers), func(item dialog.Item) bool { return !strings.Contains(item.Text, text) || text == "./" })
			if text == "" {
				return items
			}
			return append(items, filesMatching(text, maps.Extensions(), e.open)...)
		},
	})
}

// filesMatching lists the folders, and the files of known kinds, that a path typed so far could lead to.
func filesMatching(text string, extensions []string, choose func(path string) tea.Cmd) []dialog.Item {
	folder, start := filepath.Split(text)
	entries, _ := os.ReadDir(cmp.Or(expandHome(folder), ".")) // a folder that cannot be read offers nothing
	var folders, files []dialog.Item
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(strings.ToLower(name), strings.ToLower(start)) || name[0] == '.' && start == "" {
			continue
		}
		if info, err := os.Stat(expandHome(folder + name)); err == nil && info.IsDir() {
			folders = append(folders, dialog.Item{Text: folder + name + "/"})
		} else if name == start || slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) {
			files = append(files, dialog.Item{Text: folder + name, Do: func() tea.Cmd { return choose(folder + name) }})
		}
	}
	if start == "" {
		folders = append(folders, dialog.Item{Text: filepath.Clean(folder+"..") + "/", About: "up"})
	}
	return append(files, folders...)
}

func when(kept recovery.Kept) string { return kept.When.Format("2 Jan 15:04") }

func (e *Editor) open(name string) tea.Cmd {
	if name == "-" {
		return e.fail("standard input cannot be opened from here", e.askOpen)
	}
	return e.load(expandHome(name), true, func(*workspace) {})
}

func (e *Editor) openBlank() tea.Cmd {
	return e.load("grid:12x18", false, func(w *workspace) {
		w.Map, w.origin = w.Switch(false, slices.Collect(graph.Vertices(w.Graph()))...), blankGrid
		w.slot = recovery.NewSlot(w.origin)
		w.follow()
	})
}

func (e *Editor) recover(kept recovery.Kept) tea.Cmd {
	return e.load(kept.Path, false, func(w *workspace) {
		w.origin, w.savePath, w.saved, w.slot = kept.Origin, "", -1, &recovery.Slot{Kept: kept}
	})
}

// load reads a map off the UI loop. The user has agreed to leave the one that is open.
func (e *Editor) load(name string, offerKept bool, adjust func(*workspace)) tea.Cmd {
	options, size, left, revision := e.config.Open, e.config.Size, e.workspace, 0
	if left != nil {
		revision = left.revision
	}
	e.say("opening " + filepath.Base(name) + "…")
	return func() tea.Msg {
		m, err := maps.Load(name, options)
		if err != nil {
			return event(func() tea.Cmd { return e.fail(err.Error(), e.askOpen) })
		}
		if meant, ok := m.Size(); ok {
			size = meant
		}
		w := newWorkspace(m, size, e.palette)
		adjust(w)
		show := func() tea.Cmd {
			if e.say(""); e.workspace != nil {
				e.clearKept()
			}
			return e.show(w, offerKept)
		}
		return event(func() tea.Cmd {
			if e.workspace != left || left != nil && left.revision != revision { // there were edits meanwhile
				return e.leave("Open "+filepath.Base(name), show)
			}
			return show()
		})
	}
}

// offerKept offers back the newest unsaved work on the open map.
func (e *Editor) offerKept() {
	all := recovery.List()
	if at := slices.IndexFunc(all, func(kept recovery.Kept) bool { return kept.Origin == e.origin }); at >= 0 {
		kept := all[at]
		e.ask(&dialog.Question{Text: "There is unsaved work on this map from " + when(kept) + ". Recover it?", Answers: []dialog.Answer{
			{Key: "y", Help: "recover", Do: func() tea.Cmd { return e.recover(kept) }},
			{Key: "d", Help: "delete it", Do: func() tea.Cmd { kept.Discard(); return nil }},
		}})
	}
}
