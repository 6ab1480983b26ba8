package editor

import (
	"cmp"
	"errors"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/tui/internal/canvas"
	"districts/tui/internal/dialog"
)

// Options say what the editor starts with. They are public, as tui.Options, which describes them.
type Options struct {
	Map  *maps.Map
	Plan *maps.Assignment
	Size int
	Time time.Duration
	Seed uint64
	Open maps.Options

	Solver string
	Goal   string
	Audit  *Audit // a pointer, so that options can be compared
}

// An Audit is what is needed for votes and the report. It is public, as tui.Audit, which describes it.
type Audit struct {
	Elections []*audit.Election
	Command   string
	Version   string
	Notes     []string
}

// An Editor shows one map at a time.
type Editor struct {
	options       Options
	palette       *canvas.Palette
	columns, rows int
	panelHidden   bool

	*workspace // nil on the start screen
	dialog     dialog.Dialog
	notice     notice

	figures  figures
	remedies remedies
	settings settings
	reporter reporter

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
func New(options Options, palette *canvas.Palette) *Editor {
	options.Audit = cmp.Or(options.Audit, &Audit{})
	return &Editor{options: options, palette: palette}
}

// Init implements tea.Model.
func (e *Editor) Init() tea.Cmd {
	if e.options.Map == nil {
		return e.askOpen()
	}
	m, err := withSize(e.options.Map, e.options.Size)
	if err != nil {
		return e.fail(err.Error(), e.askOpen)
	}
	w := newWorkspace(m, e.palette)
	w.solver = cmp.Or(e.options.Solver, w.solver)
	if e.options.Audit.Elections != nil {
		w.elections = e.options.Audit.Elections
	}
	defer e.followSettings()
	if e.options.Plan == nil {
		return e.show(w, true)
	}
	outcome := w.startFrom(*e.options.Plan)
	return tea.Batch(e.show(w, true), e.say(outcome))
}

// Update implements tea.Model.
func (e *Editor) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	cmd := e.handle(msg)
	if e.workspace == nil {
		return e, cmd
	}
	e.followSettings()
	return e, tea.Batch(cmd, e.followGoal(), e.followFigures(), e.followRemedies(), e.followTargets())
}

// followGoal makes the first plan best by the goal that the editor started with. An edit before then calls that off.
func (e *Editor) followGoal() tea.Cmd {
	goal := e.options.Goal
	isSolving := e.revisions == 0 && !e.ended && !e.isPartition(e.plan)
	if goal == "" || isSolving {
		return nil
	}
	e.options.Goal = ""
	if e.revisions > 0 {
		return e.say("not optimised, since you made an edit first; press B for the best plan")
	}
	return e.bestPlan(goal)
}

func (e *Editor) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.columns, e.rows = msg.Width, msg.Height
		e.layOut()
	case tea.KeyMsg:
		return e.pressAll(msg)
	case tea.MouseMsg:
		return e.point(msg)
	case event:
		return msg()
	}
	return nil
}

func (e *Editor) say(text string) tea.Cmd {
	e.notice = notice{text: text}
	return nil
}

func (e *Editor) warn(text string) { e.notice = notice{text: text, bad: true} }

// fail shows an error in full, until the user has seen it.
func (e *Editor) fail(text string, then dialog.Action) tea.Cmd {
	e.warn(text)
	return e.tell(text, then)
}

// tell shows text in a dialog that asks nothing.
func (e *Editor) tell(text string, then dialog.Action) tea.Cmd {
	goOn := dialog.Answer{Key: "enter", Help: "go on", Do: then}
	return e.ask(&dialog.Question{Text: text, Answers: []dialog.Answer{goOn}})
}

func (e *Editor) ask(d dialog.Dialog) tea.Cmd {
	e.dialog = d
	return nil
}

// Close stops all background work, finishes any write, and keeps work that is unsaved.
func (e *Editor) Close() error {
	e.worker.cancel()
	e.remedies.worker.cancel()
	e.settings.reader.cancel()
	unwritten := e.reporter.abandon()
	e.stopFigures()
	e.writing.Wait()
	if e.workspace == nil {
		return nil
	}
	keep := e.keeper()
	return errors.Join(keep(), unwritten)
}
