// Package editor is the Bubble Tea model of the editor.
package editor

import (
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/canvas"
	"districts/tui/internal/dialog"
)

// Config is what the editor starts with.
type Config struct {
	Map *maps.Map
	// Plan, if not nil, is shown over the map.
	Plan *maps.Assignment
	Size int
	Time time.Duration
	Seed uint64
	Open maps.Options
}

// An Editor shows one map at a time.
type Editor struct {
	config        Config
	palette       *canvas.Palette
	columns, rows int
	panelHidden   bool

	*workspace // nil on the start screen
	dialog     dialog.Dialog
	notice     notice

	worker  worker
	writing sync.WaitGroup
	turn    int // orders writes to the recovery file
}

// A notice stays on the status line until the next key.
type notice struct {
	text string
	bad  bool
}

// An event is what background work sends back: something to do on the UI loop.
type event func() tea.Cmd

func after(delay time.Duration, then event) tea.Cmd {
	return tea.Tick(delay, func(time.Time) tea.Msg { return then })
}

// New returns an editor. It must be closed.
func New(config Config, palette *canvas.Palette) *Editor {
	return &Editor{config: config, palette: palette}
}

// Init implements tea.Model.
func (e *Editor) Init() tea.Cmd {
	if e.config.Map == nil {
		return e.askOpen()
	}
	w := newWorkspace(e.config.Map, e.config.Size, e.palette)
	if e.config.Plan == nil {
		return e.show(w, true)
	}
	plan, outcome := w.overlay(*e.config.Plan)
	w.adopt(plan)
	return tea.Batch(e.show(w, true), e.say(outcome))
}

// Update implements tea.Model.
func (e *Editor) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.columns, e.rows = msg.Width, msg.Height
		e.layOut()
	case tea.KeyMsg:
		return e, e.pressAll(msg)
	case tea.MouseMsg:
		return e, e.point(msg)
	case event:
		return e, msg()
	}
	return e, nil
}

func (e *Editor) say(text string) tea.Cmd {
	e.notice = notice{text: text}
	return nil
}

// fail shows an error in full, until the user has seen it.
func (e *Editor) fail(text string, then dialog.Action) tea.Cmd {
	e.notice = notice{text, true}
	return e.ask(&dialog.Question{Text: text, Answers: []dialog.Answer{{Key: "enter", Help: "go on", Do: then}}})
}

func (e *Editor) ask(d dialog.Dialog) tea.Cmd {
	e.dialog = d
	return nil
}

// Close stops the solver, finishes any write, and keeps work that is unsaved.
func (e *Editor) Close() error {
	e.worker.cancel()
	e.writing.Wait()
	if e.workspace == nil {
		return nil
	}
	return e.keeper()()
}
