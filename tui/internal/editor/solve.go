package editor

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers"
	"districts/solvers/graph"
)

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
	if result.Reason != nil {
		d.water = d.SpoilingWater(d.size)
	}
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
