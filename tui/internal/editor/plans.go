package editor

import (
	"context"
	"errors"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers"
	"districts/tui/internal/dialog"
)

// A proposal is a plan to replace the one shown, and a word on it for the status line.
type proposal struct {
	plan    solvers.Plan
	outcome string
	// numbers are its own, or else worked out ahead, off the UI loop. They may be nil.
	numbers *maps.Numbering
	given   *maps.Assignment // nil unless it was made elsewhere
}

// A proposer runs off the UI loop, on a copy of the document.
type proposer func(ctx context.Context, d document, options solvers.Options) (proposal, error)

// replan finds another plan in the background, as one step for undo if it succeeds.
func (e *Editor) replan(doing string, propose proposer) tea.Cmd {
	e.options.Seed++
	d := e.document
	limit := e.options.Time
	options := solvers.Options{Seed: e.options.Seed}
	e.say(doing + "…")
	return e.worker.start(func(ctx context.Context, send func(event)) {
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		found, err := propose(ctx, d, options)
		tidyAfter(err)
		if errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("the map is too wide to sweep in the time")
		}
		if err == nil && found.numbers == nil && d.plan.Len() > 0 {
			found.numbers = new(d.numbers.Follow(found.plan))
		}
		send(func() tea.Cmd {
			if err != nil {
				e.warn(err.Error())
				return e.judge()
			}
			return e.accept(found)
		})
	})
}

// takeUp adopts a proposed plan.
func (d *document) takeUp(found proposal) {
	if found.numbers != nil {
		d.numbers = *found.numbers
		d.numberedSize = d.size()
	}
	d.adopt(found.plan)
	d.isDraft = false
	if found.given != nil {
		d.numberedSize = d.size() // even if every district needs mending
		d.imported = d.imported.with(found.given.Field, len(found.given.Groups))
	}
}

func (e *Editor) accept(found proposal) tea.Cmd {
	e.checkpoint()
	e.say(found.outcome)
	m := e.Map
	if found.given != nil {
		e.settings.given = found.given
		e.tellReleased(len(e.locks()))
		m = e.undrawn()
	}
	e.revise(m)
	e.takeUp(found)
	return tea.Batch(e.judge(), e.keepSoon())
}

func (e *Editor) randomPlan() tea.Cmd { return e.replan("drawing a plan", proposeRandom) }

func proposeRandom(ctx context.Context, d document, options solvers.Options) (proposal, error) {
	sampler, err := d.Sample(ctx, options)
	if err != nil {
		return proposal{}, err
	}
	stars, err := sampler.Draw(0)
	return proposal{plan: solvers.NewPlan(stars), outcome: "drawn uniformly from all plans"}, err
}

func (e *Editor) askBest() tea.Cmd {
	goals := []dialog.Item{
		{Text: "cut-edges", About: "fewest borders between districts"},
		{Text: "perimeter", About: "shortest outlines"},
		{Text: "balance", About: "most even population"},
		{Text: "fewest-districts", About: "with a range of sizes"},
		{Text: "most-districts", About: "with a range of sizes"},
	}
	for _, field := range e.Fields() {
		goals = append(goals, dialog.Item{Text: "splits:" + field})
	}
	for i, goal := range goals {
		goals[i].Do = func() tea.Cmd { return e.bestPlan(goal.Text) }
	}
	goalsLike := func(text string) []dialog.Item { return choicesLike(goals, text) }
	return e.ask(&dialog.Picker{Title: "Best plan by", Items: goalsLike})
}

func (e *Editor) bestPlan(name string) tea.Cmd {
	optimise := func(ctx context.Context, d document, options solvers.Options) (proposal, error) {
		goal, err := d.Goal(name, d.size())
		if err != nil {
			return proposal{}, err
		}
		plan, proved, err := d.Optimise(ctx, d.plan, goal.Goal, options)
		standing := "not proved best"
		if proved && d.isPartition(plan) {
			standing = "proved best"
		}
		return proposal{plan: plan, outcome: fmt.Sprintf("%s %.6g, %s", name, goal.Value(plan), standing)}, err
	}
	return e.replan("optimising "+name, optimise)
}
