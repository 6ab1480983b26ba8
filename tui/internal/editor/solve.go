package editor

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers"
	"districts/solvers/graph"
)

// Classifying a map delays what follows it. So a map with more units than
// classifyFirst is classified after the search, and one with more than
// classifyLast not at all.
const (
	classifyFirst = 20_000
	classifyLast  = 300_000
)

// solve looks for a better plan in the background.
func (e *Editor) solve() tea.Cmd {
	return e.startSearch(solvers.Options{Start: e.plan, Seed: e.options.Seed})
}

// judge looks only for the verdict, and keeps the plan just as it is.
func (e *Editor) judge() tea.Cmd {
	return e.startSearch(solvers.Options{Start: e.plan, Seed: e.options.Seed, Decide: true})
}

// resume takes up a document that was opened or brought back. Any plan in it stays.
func (e *Editor) resume() tea.Cmd {
	if e.onLattice() && e.Graph().Live() == 0 {
		e.tool = paintTool // no other has anything to work on
	}
	if e.plan.Len() > 0 {
		return e.judge()
	}
	return e.solve()
}

func (e *Editor) searchOn() tea.Cmd {
	e.options.Seed++
	return e.solve()
}

// startOver is one step for undo, after which the plan is found afresh.
func (e *Editor) startOver(change func()) tea.Cmd {
	e.checkpoint()
	change()
	e.revise(e.Map)
	e.options.Seed++
	return tea.Batch(e.startSearch(solvers.Options{Seed: e.options.Seed}), e.keepSoon())
}

func (e *Editor) startSearch(options solvers.Options) tea.Cmd {
	e.ended = false
	options.Solver = e.solver
	s := &search{
		document:   e.document,
		editor:     e,
		options:    options,
		limit:      e.options.Time,
		mayCount:   e.isWorthCounting(),
		takesEqual: options.Start.Len() == 0,
	}
	return e.worker.start(s.run)
}

// A search is the worker's job after an edit. It has its own copy of the
// document, and touches the editor only in the events that it sends.
type search struct {
	document
	editor  *Editor
	send    func(event)
	options solvers.Options
	limit   time.Duration // for solving, and again for counting
	// takesEqual lets a search from nothing replace the plan with one that is no better, once.
	takesEqual bool
	mayCount   bool
}

func (s *search) run(ctx context.Context, send func(event)) {
	s.send = send
	s.options.Progress = s.report
	limited, stop := context.WithTimeout(ctx, s.limit)
	defer stop()

	s.classify(ctx, classifyFirst)
	result, err := s.Solve(limited, s.options)
	if ctx.Err() != nil {
		return
	}
	s.ended = true
	if err != nil {
		s.refusal = s.Describe(err)
		s.publish(nil)
	} else {
		s.report(result)
	}
	s.classify(ctx, classifyLast)
	s.count(ctx)
}

// report shows what the solver has so far.
func (s *search) report(result solvers.Result) {
	better := s.isBetter(result.Plan, s.plan)
	asGood := !s.isBetter(s.plan, result.Plan)
	var moved []graph.Star
	if !s.options.Decide && (better || asGood && s.takesEqual) {
		moved = s.adopt(result.Plan)
		s.takesEqual = false
	}
	s.learn(result)
	s.publish(moved)
}

// publish has the editor take the search's document as it now is.
func (s *search) publish(moved []graph.Star) {
	snapshot := s.document
	s.send(func() tea.Cmd { return s.editor.takeDocument(snapshot, moved) })
}

func (s *search) classify(ctx context.Context, mostUnits int) {
	if s.classes != nil || s.Graph().Live() > mostUnits || ctx.Err() != nil {
		return
	}
	classes := solvers.Classify(s.Graph())
	s.classes = classes
	s.send(func() tea.Cmd {
		s.editor.classes = classes
		return nil
	})
}

func (e *Editor) takeDocument(d document, moved []graph.Star) tea.Cmd {
	e.document = d
	e.followDeed()
	if len(moved) == 0 {
		return nil
	}
	if 2*len(moved) > d.plan.Len() {
		moved = nil // lighting most of the map shows nothing
	}
	return tea.Batch(e.light(moved), e.keepSoon())
}
