package editor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/dialog"
)

// Counting follows every edit, so it is tried only where it is cheap.
const (
	countedUnits = 20_000
	countMemory  = 48 << 20
)

// countPlans says how many partitions there are, or why that is not known.
func (d document) countPlans(ctx context.Context) string {
	switch {
	case d.result != nil && d.result.Verdict == solvers.Impossible:
		return "0"
	case d.Graph().Live() <= countedUnits:
		count, err := solvers.Count(ctx, d.Graph(), d.size, solvers.Options{Constraints: d.constraints(), Memory: countMemory})
		if err == nil {
			return draw.Grouped(count.String())
		}
	}
	return "too wide to count here"
}

// replan finds another plan in the background, as one step for undo if it succeeds.
func (e *Editor) replan(doing string, find func(ctx context.Context, d document, options solvers.Options) (solvers.Plan, string, error)) tea.Cmd {
	e.config.Seed++
	d, limit := e.document, e.config.Time
	options := solvers.Options{Constraints: d.constraints(), Seed: e.config.Seed}
	e.say(doing + "…")
	return e.worker.start(func(ctx context.Context, send func(event)) {
		ctx, stop := context.WithTimeout(ctx, limit)
		defer stop()
		plan, outcome, err := find(ctx, d, options)
		if errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("the map is too wide to sweep in the time")
		}
		send(func() tea.Cmd {
			if err != nil {
				e.notice = notice{err.Error(), true}
				return e.solve(true)
			}
			return e.takePlan(plan, outcome)
		})
	})
}

func (e *Editor) takePlan(plan solvers.Plan, outcome string) tea.Cmd {
	e.checkpoint()
	e.revise(e.Map)
	e.adopt(plan)
	e.say(outcome)
	return tea.Batch(e.solve(true), e.keepSoon())
}

// anotherPlan draws one where that is cheap, and otherwise searches afresh.
func (e *Editor) anotherPlan() tea.Cmd {
	return e.replan("looking for another plan", func(ctx context.Context, d document, options solvers.Options) (solvers.Plan, string, error) {
		differs := func(stars []graph.Star) bool {
			return slices.ContainsFunc(stars, func(star graph.Star) bool { return !d.plan.Holds(star) })
		}
		const tries = 20
		if narrow := options; d.leftoverCount() == 0 && d.Graph().Live() <= countedUnits {
			narrow.Memory = countMemory
			sampler, err := solvers.Sample(ctx, d.Graph(), d.size, narrow)
			for number := 0; err == nil && number < tries; number++ {
				if stars, err := sampler.Draw(number); err == nil && differs(stars) {
					return solvers.NewPlan(stars), "", nil
				}
			}
		}
		// Parting two units of some district makes sure of a change.
		if stars := d.plan.Stars(); len(stars) > 0 && d.size > 1 {
			if star := stars[options.Seed%uint64(len(stars))]; !d.isLocked(star.Center) {
				options.Constraints = d.Tie(maps.Apart, graph.Edge{A: star.Center, B: star.Leaves[0]}).Constraints(d.size)
			}
		}
		// Proving a partial plan the best is no use here, so stop at one as good.
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		options.Solver, options.Progress = "search", func(r solvers.Result) {
			if r.Plan.Len() >= d.plan.Len() {
				stop()
			}
		}
		result, err := solvers.Solve(ctx, d.Graph(), d.size, options)
		if err == nil && (result.Plan.Len() < d.plan.Len() || result.Reason != nil && result.Reason.Cause == solvers.Contradiction || !differs(result.Plan.Stars())) {
			err = errors.New("no other plan as good was found")
		}
		return result.Plan, "", err
	})
}

func (e *Editor) randomPlan() tea.Cmd {
	return e.replan("drawing a plan", func(ctx context.Context, d document, options solvers.Options) (solvers.Plan, string, error) {
		sampler, err := solvers.Sample(ctx, d.Graph(), d.size, options)
		if err != nil {
			return d.plan, "", err
		}
		stars, err := sampler.Draw(0)
		return solvers.NewPlan(stars), "drawn uniformly from all plans", err
	})
}

func (e *Editor) askBest() tea.Cmd {
	goals := []dialog.Item{
		{Text: "cut-edges", About: "fewest borders between districts"}, {Text: "perimeter", About: "shortest outlines"},
		{Text: "balance", About: "most even population"},
	}
	for _, field := range e.Fields() {
		goals = append(goals, dialog.Item{Text: "splits:" + field})
	}
	return e.ask(&dialog.Picker{Title: "Best plan by", Items: func(text string) (items []dialog.Item) {
		for _, goal := range goals {
			if goal.Do = func() tea.Cmd { return e.bestPlan(goal.Text) }; strings.Contains(strings.ToLower(goal.Text), strings.ToLower(text)) {
				items = append(items, goal)
			}
		}
		return items
	}})
}

func (e *Editor) bestPlan(name string) tea.Cmd {
	return e.replan("optimising "+name, func(ctx context.Context, d document, options solvers.Options) (solvers.Plan, string, error) {
		goal, err := d.Goal(name, d.size)
		if err != nil {
			return d.plan, "", err
		}
		plan, proved, err := solvers.Optimise(ctx, d.Graph(), d.size, d.plan, goal.Goal, options)
		standing := "not proved best"
		if proved && d.leftoverCount() == 0 {
			standing = "proved best"
		}
		return plan, fmt.Sprintf("%s %.6g, %s", name, goal.Value(plan), standing), err
	})
}

func (e *Editor) askImport() tea.Cmd {
	choose := func(path string) tea.Cmd {
		if path == "-" {
			return e.say("standard input cannot be opened from here")
		}
		return e.replan("reading "+path, func(_ context.Context, d document, _ solvers.Options) (solvers.Plan, string, error) {
			assignment, err := d.LoadAssignment(expandHome(path))
			plan, outcome := d.overlay(assignment)
			return plan, outcome, err
		})
	}
	return e.ask(&dialog.Picker{
		Title: "Open a plan over this map", Hint: "a table of ids and districts", Accept: choose,
		Items: func(text string) []dialog.Item {
			return filesMatching(text, []string{".csv", ".txt", ".tsv", ".geojson"}, choose)
		},
	})
}

// overlay returns the districts of a plan made elsewhere that are sound, and a word on the others.
func (d document) overlay(assignment maps.Assignment) (solvers.Plan, string) {
	plan, problems := d.Check(assignment, d.size)
	outcome := fmt.Sprintf("kept %d of its %d districts", plan.Len(), len(assignment.Groups))
	if len(problems) > 0 {
		outcome += "; " + problems[0].Text
	}
	return plan, outcome
}
