package editor

import (
	"context"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A worker runs one job at a time off the UI loop. Starting one cancels the last.
type worker struct {
	job  int // events of any other job are stale
	stop context.CancelFunc
	busy bool
	turn sync.Mutex
}

func (w *worker) cancel() {
	if w.job, w.busy = w.job+1, false; w.stop != nil {
		w.stop()
	}
}

// start runs a job, which may send events to the UI loop as it goes.
func (w *worker) start(job func(ctx context.Context, send func(event))) tea.Cmd {
	w.cancel()
	ctx, stop := context.WithCancel(context.Background())
	w.stop, w.busy = stop, true
	events, number := make(chan event), w.job
	go func() {
		defer close(events)
		// A cancelled job may take a moment to notice, and two at once would double the memory.
		w.turn.Lock()
		defer w.turn.Unlock()
		if ctx.Err() == nil {
			job(ctx, func(e event) {
				select {
				case events <- e:
				case <-ctx.Done():
				}
			})
		}
	}()
	var next tea.Cmd
	next = func() tea.Msg {
		do, open := <-events
		return event(func() tea.Cmd {
			if number != w.job {
				return nil
			} else if w.busy = open; !open {
				return nil
			}
			return tea.Batch(next, do())
		})
	}
	return next
}

// Maps above these counts are classified after the search, and not at all.
const (
	classifyFirst = 20_000
	classifyLast  = 300_000
)

// solve improves the plan in the background. If the plan is to be kept just as
// it is, as after an undo, only the verdict is looked for.
func (e *Editor) solve(keepPlan bool) tea.Cmd {
	return e.search(solvers.Options{Start: e.plan, Seed: e.config.Seed, Decide: keepPlan}, keepPlan)
}

func (e *Editor) search(options solvers.Options, keepPlan bool) tea.Cmd {
	e.ended = false
	d, limit := e.document, e.config.Time
	options.Solver, options.Constraints = d.solver, d.constraints()
	return e.worker.start(func(ctx context.Context, send func(event)) {
		classify := func(most int) {
			if d.classes == nil && d.Graph().Live() <= most && ctx.Err() == nil {
				d.classes = solvers.Classify(d.Graph())
				classes := d.classes
				send(func() tea.Cmd { e.classes = classes; return nil })
			}
		}
		fresh := options.Start.Len() == 0
		options.Progress = func(result solvers.Result) {
			var moved []graph.Star
			if !keepPlan && (result.Plan.Len() > d.plan.Len() || fresh && result.Plan.Len() == d.plan.Len()) {
				moved, fresh = d.adopt(result.Plan), false
			}
			d.learn(result)
			send(e.taker(d, moved))
		}
		limited, stop := context.WithTimeout(ctx, limit)
		defer stop()
		classify(classifyFirst)
		if result, err := solvers.Solve(limited, d.Graph(), d.size, options); ctx.Err() != nil {
			return
		} else if d.ended = true; err != nil {
			d.refusal = d.Describe(err)
			send(e.taker(d, nil))
		} else {
			options.Progress(result)
		}
		if classify(classifyLast); d.plans == "" {
			counting, stop := context.WithTimeout(ctx, limit)
			defer stop()
			plans := d.countPlans(counting)
			send(func() tea.Cmd { e.plans = plans; return nil })
		}
	})
}

// adopt takes a plan, and returns its districts that are new.
func (d *document) adopt(plan solvers.Plan) (moved []graph.Star) {
	for _, star := range plan.Districts() {
		if !d.plan.Holds(*star) {
			moved = append(moved, *star)
		}
	}
	d.plan, d.colours = plan, d.colours.Update(d.Graph(), plan, moved)
	return moved
}

// maxBlamed is the most units that lighting up helps with.
const maxBlamed = 500

func (d *document) learn(result solvers.Result) {
	result.Plan = solvers.Plan{} // the document's own is the one shown
	d.result, d.leftover = &result, d.plan.Leftover(d.Graph())
	blamed := graph.Table[bool]{}.Draft()
	if r := result.Reason; r != nil && len(r.Units) <= maxBlamed && (2*len(r.Units) <= d.Graph().Live() || r.Minimal && len(r.Units) < d.Graph().Live()) {
		for _, unit := range r.Units {
			blamed.Set(unit, true)
		}
	}
	d.blamed = blamed.Done()
}

// taker returns the event that shows a job's copy of the document.
func (e *Editor) taker(d document, moved []graph.Star) event {
	return func() tea.Cmd {
		if e.document = d; len(moved) == 0 {
			return nil
		}
		if 2*len(moved) > d.plan.Len() {
			moved = nil // lighting most of the map shows nothing
		}
		return tea.Batch(e.light(moved), e.keepSoon())
	}
}

const litFor = 450 * time.Millisecond

// light marks moved districts for a moment.
func (e *Editor) light(moved []graph.Star) tea.Cmd {
	if len(moved) == 0 {
		return nil
	}
	w, lit := e.workspace, graph.Table[bool]{}.Draft()
	for _, star := range moved {
		for _, unit := range star.Members() {
			lit.Set(unit, true)
		}
	}
	w.lit = lit.Done()
	w.lightings++
	lighting := w.lightings
	return after(litFor, func() tea.Cmd {
		if w.lightings == lighting {
			w.lit = graph.Table[bool]{}
		}
		return nil
	})
}

// repair shows an edited map with its plan mended near the touched units. That
// takes a few milliseconds at most, so no frame ever shows a broken district.
func (e *Editor) repair(m *maps.Map, touched []int) tea.Cmd {
	e.worker.cancel()
	e.revise(m)
	if c := e.constraints(); c.Weights != nil { // the ideal population moves with every unit switched
		e.plan = e.plan.Valid(m.Graph(), e.size, c)
	}
	plan, moved, err := solvers.Repair(context.Background(), m.Graph(), e.size, e.plan, touched, m.Constraints(e.size))
	if err != nil {
		e.notice = notice{err.Error(), true}
	}
	e.plan, e.colours = plan, e.colours.Update(m.Graph(), plan, moved)
	return tea.Batch(e.light(moved), e.keepSoon())
}

// edit is one step for undo: a repair, and then a search for better.
func (e *Editor) edit(m *maps.Map, touched ...int) tea.Cmd {
	e.checkpoint()
	return tea.Batch(e.repair(m, touched), e.solve(false))
}

// startOver is one step for undo, after which the plan is found afresh.
func (e *Editor) startOver(change func()) tea.Cmd {
	e.checkpoint()
	change()
	e.revise(e.Map)
	e.config.Seed++
	return tea.Batch(e.search(solvers.Options{Seed: e.config.Seed}, false), e.keepSoon())
}

func (e *Editor) searchOn() tea.Cmd {
	e.config.Seed++
	return e.solve(false)
}
