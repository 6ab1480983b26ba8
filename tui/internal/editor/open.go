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

const (
	blankGrid       = "blank grid"
	blankGridSource = "grid:12x18" // fits a terminal of 80 by 24
	thisFolder      = "./"
	noStandardInput = "standard input cannot be opened from here"
)

func (e *Editor) leaveToOpen() tea.Cmd { return e.leave("Open another map", e.askOpen) }

// askOpen is the start screen too: kept work, a blank grid, samples, and the files of a folder.
func (e *Editor) askOpen() tea.Cmd {
	offers := e.mapOffers()
	mapsLike := func(text string) (items []dialog.Item) {
		for _, offer := range offers {
			if strings.Contains(offer.Text, text) && text != thisFolder {
				items = append(items, offer)
			}
		}
		if text == "" {
			return items
		}
		return append(items, filesMatching(text, maps.Extensions(), e.open)...)
	}
	return e.ask(&dialog.Picker{
		Title:  "Open a map",
		Hint:   "type to filter, or a path, or grid:ROWSxCOLUMNS",
		Items:  mapsLike,
		Accept: e.open,
	})
}

// mapOffers lists what can be opened without typing.
func (e *Editor) mapOffers() (offers []dialog.Item) {
	for _, kept := range recovery.List() {
		if e.workspace != nil && kept.Origin == e.origin {
			continue
		}
		offers = append(offers, dialog.Item{
			Text:  filepath.Base(kept.Origin) + " (unsaved)", // so that the map's own name still opens the map
			About: "unsaved work from " + when(kept),
			Do:    func() tea.Cmd { return e.recover(kept) },
		})
	}
	for i, sample := range maps.Samples() {
		open := func() tea.Cmd { return e.open(sample.Name) }
		offers = append(offers, dialog.Item{Text: sample.Name, About: sample.About, Do: open})
		if i == 0 { // near the top, where a small screen shows them
			offers = append(offers,
				dialog.Item{Text: blankGrid, About: "paint your own map", Do: e.openBlank},
				dialog.Item{Text: thisFolder, About: "files in this folder"},
			)
		}
	}
	return offers
}

// filesMatching lists the folders, and the files of known kinds, that a path typed so far could lead to.
func filesMatching(text string, extensions []string, choose func(path string) tea.Cmd) []dialog.Item {
	folder, start := filepath.Split(text)
	entries, _ := os.ReadDir(cmp.Or(expandHome(folder), ".")) // a folder that cannot be read offers nothing
	var folders, files []dialog.Item
	for _, entry := range entries {
		name := entry.Name()
		hidden := name[0] == '.' && start == ""
		if hidden || !strings.HasPrefix(strings.ToLower(name), strings.ToLower(start)) {
			continue
		}
		path := folder + name
		info, err := os.Stat(expandHome(path))
		switch {
		case err == nil && info.IsDir():
			folders = append(folders, dialog.Item{Text: path + "/"})
		case name == start || hasExtension(name, extensions):
			files = append(files, dialog.Item{Text: path, Do: func() tea.Cmd { return choose(path) }})
		}
	}
	if start == "" {
		folders = append(folders, dialog.Item{Text: filepath.Clean(folder+"..") + "/", About: "up"})
	}
	return append(files, folders...)
}

func (e *Editor) open(name string) tea.Cmd {
	if name == "-" {
		return e.fail(noStandardInput, e.askOpen)
	}
	return e.load(expandHome(name), true, func(*workspace) {})
}

func (e *Editor) openBlank() tea.Cmd {
	return e.load(blankGridSource, false, func(w *workspace) {
		all := slices.Collect(graph.Vertices(w.Graph()))
		w.Map = w.Switch(false, all...)
		w.origin = blankGrid
		w.slot = recovery.NewSlot(w.origin)
		w.follow()
	})
}

// load reads a map off the UI loop. The user has agreed to leave the one that is open.
// A map that the user named is read as the flags say, and any work kept on it is offered.
func (e *Editor) load(name string, isNamed bool, adjust func(*workspace)) tea.Cmd {
	e.options.Goal = "" // it was for the first map
	options := e.options
	if !isNamed {
		options.Open = maps.Options{Queen: options.Open.Queen, Fingerprint: options.Open.Fingerprint}
	}
	editedMeanwhile := e.watchForEdits()
	e.say("opening " + filepath.Base(name) + "…")
	return func() tea.Msg {
		m, err := options.read(name)
		if err != nil {
			return event(func() tea.Cmd { return e.fail(err.Error(), e.askOpen) })
		}
		w := newWorkspace(m, e.palette)
		if options.Map == nil {
			w.solver = cmp.Or(options.Solver, w.solver)
		}
		adjust(w)
		show := func() tea.Cmd {
			e.say("")
			if e.workspace != nil {
				e.clearKept()
			}
			return e.show(w, isNamed)
		}
		return event(func() tea.Cmd {
			if editedMeanwhile() {
				return e.leave("Open "+filepath.Base(name), show)
			}
			return show()
		})
	}
}

// read loads a map, with the form that its file is meant for, or else the one that the editor started with.
func (o Options) read(name string) (*maps.Map, error) {
	m, err := maps.Load(name, o.Open)
	if err != nil {
		return nil, err
	}
	if _, meant := m.Size(); meant {
		return m, nil
	}
	if o.Map != nil && !o.Map.Question().IsPlain() {
		m, err = m.Ask(formOf(o.Map.Question()).on(m.Question()))
		if err != nil {
			return nil, err
		}
	}
	return withSize(m, o.Size)
}

// watchForEdits returns a test of whether the user has since changed the map, or opened another.
func (e *Editor) watchForEdits() func() bool {
	w := e.workspace
	if w == nil {
		return func() bool { return e.workspace != nil }
	}
	revision := w.revision
	return func() bool { return e.workspace != w || w.revision != revision }
}
