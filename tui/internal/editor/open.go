package editor

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/recovery"
	"districts/tui/internal/worker"
)

const (
	blankGrid       = "blank grid"
	blankGridSource = "grid:12x18" // fits a terminal of 80 by 24
	thisFolder      = "./"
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
		return append(items, dialog.Files(text, maps.Extensions(), e.open)...)
	}
	return e.Show(&dialog.Picker{
		Title:  "Open a map",
		Hint:   "type to filter, or a path, or grid:ROWSxCOLUMNS",
		Items:  mapsLike,
		Accept: e.open,
	})
}

// mapOffers lists what can be opened without typing.
func (e *Editor) mapOffers() (offers []dialog.Item) {
	for _, kept := range recovery.List() {
		if e.workspace != nil && kept.Origin == e.Origin {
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

func (e *Editor) open(name string) tea.Cmd {
	if name == "-" {
		return e.Fail(dialog.NoStandardInput, e.askOpen)
	}
	return e.load(dialog.ExpandHome(name), true, func(*core.Work) {})
}

func (e *Editor) openBlank() tea.Cmd {
	return e.load(blankGridSource, false, func(w *core.Work) {
		all := slices.Collect(graph.Vertices(w.Graph()))
		w.Map = w.Switch(false, all...)
		w.KeepAs(blankGrid)
	})
}

// load reads a map off the UI loop. The user has agreed to leave the one that is open.
// A map that the user named is read as the flags say, and any work kept on it is offered.
func (e *Editor) load(name string, isNamed bool, adjust func(*core.Work)) tea.Cmd {
	e.options.Goal = "" // it was for the first map
	options := e.options
	if e.workspace != nil {
		options.Time = e.SearchTime
	}
	if !isNamed {
		options.Open = maps.Options{Queen: options.Open.Queen, Fingerprint: options.Open.Fingerprint}
	}
	editedMeanwhile := e.watchForEdits()
	e.Say("opening " + filepath.Base(name) + "…")
	return func() tea.Msg {
		m, err := options.read(name)
		if err != nil {
			return worker.Event(func() tea.Cmd { return e.Fail(err.Error(), e.askOpen) })
		}
		work := options.open(m)
		if options.Map == nil {
			work.Solver = cmp.Or(options.Solver, work.Solver)
		}
		adjust(work)
		w := e.newWorkspace(work)
		show := func() tea.Cmd {
			e.Say("")
			if e.workspace != nil {
				e.stop()
				e.clearKept()
			}
			return e.show(w, isNamed)
		}
		return worker.Event(func() tea.Cmd {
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
		m, err = m.Ask(core.FormOf(o.Map.Question()).On(m.Question()))
		if err != nil {
			return nil, err
		}
	}
	return core.WithSize(m, o.Size)
}

// watchForEdits returns a test of whether the user has since changed the map, or opened another.
func (e *Editor) watchForEdits() func() bool {
	w := e.workspace
	if w == nil {
		return func() bool { return e.workspace != nil }
	}
	revision := w.Revision
	return func() bool { return e.workspace != w || w.Revision != revision }
}
