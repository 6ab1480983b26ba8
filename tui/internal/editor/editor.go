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
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/worker"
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
	dialog.Screen

	reporter reporter
	writing  sync.WaitGroup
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
	m, err := core.WithSize(e.options.Map, e.options.Size)
	if err != nil {
		return e.Fail(err.Error(), e.askOpen)
	}
	work := e.options.open(m)
	work.Solver = cmp.Or(e.options.Solver, work.Solver)
	if e.options.Audit.Elections != nil {
		work.Elections = e.options.Audit.Elections
	}
	w := e.newWorkspace(work)
	w.isFirst = true
	if e.options.Plan == nil {
		return e.show(w, true)
	}
	given := work.Overlay(*e.options.Plan)
	work.TakeUp(given)
	return tea.Batch(e.show(w, true), e.Say(given.Outcome))
}

func (o Options) open(m *maps.Map) *core.Work {
	work := core.Open(m, o.Time)
	work.Seed = o.Seed
	return work
}

// Update implements tea.Model.
func (e *Editor) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.columns, e.rows = msg.Width, msg.Height
	case tea.KeyMsg:
		return e, e.pressAll(msg)
	case tea.MouseMsg:
		cmd = e.point(msg)
	case worker.Event:
		cmd = msg()
	}
	return e, tea.Batch(cmd, e.follow())
}

// follow hands the document to the models, each of which does only what a change calls for.
func (e *Editor) follow() tea.Cmd {
	if e.workspace == nil {
		return nil
	}
	defer e.layOut()
	e.settings.Follow()
	return tea.Batch(e.followGoal(), e.figures.Follow(e.Document), e.followRemedies(), e.followTargets())
}

// followGoal makes the first plan best by the goal that the editor started with. An edit before then calls that off.
func (e *Editor) followGoal() tea.Cmd {
	goal := e.options.Goal
	isSolving := e.IsUntouched() && !e.Ended && !e.IsPartition(e.Plan)
	if goal == "" || isSolving {
		return nil
	}
	e.options.Goal = ""
	if !e.IsUntouched() {
		return e.Say("not optimised, since you made an edit first; press B for the best plan")
	}
	return e.bestPlan(goal)
}

// Close stops all background work, finishes any write, and keeps work that is unsaved.
func (e *Editor) Close() error {
	if e.workspace == nil {
		return nil
	}
	e.stop()
	unwritten := e.reporter.abandon()
	e.writing.Wait()
	return errors.Join(e.Work.Close(), unwritten)
}
