package core

import (
	"context"
	"errors"
	"slices"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// Another is a [Proposer] that draws a plan where that is cheap, and otherwise searches afresh.
func Another(ctx context.Context, d Document, options solvers.Options) (Proposal, error) {
	if plan, ok := d.drawAnother(ctx, options); ok {
		return Proposal{Plan: plan}, nil
	}
	plan, err := d.searchAnother(ctx, options)
	return Proposal{Plan: plan}, err
}

func (d Document) differsFrom(stars []graph.Star) bool {
	return slices.ContainsFunc(stars, func(star graph.Star) bool { return !d.Plan.Holds(star) })
}

// drawTries is enough to miss the other of just two plans once in a million times.
// More would only delay the answer where there is one plan.
const drawTries = 20

func (d Document) drawAnother(ctx context.Context, options solvers.Options) (solvers.Plan, bool) {
	if !d.IsPartition(d.Plan) || d.Graph().Live() > countedUnits {
		return solvers.Plan{}, false
	}
	options.Memory = countMemory
	sampler, err := d.Held().Sample(ctx, options)
	if err != nil {
		TidyAfter(err)
		return solvers.Plan{}, false
	}
	for number := range drawTries {
		stars, err := sampler.Draw(number)
		if err == nil && d.differsFrom(stars) {
			return solvers.NewPlan(stars), true
		}
	}
	return solvers.Plan{}, false
}

func (d Document) searchAnother(ctx context.Context, options solvers.Options) (solvers.Plan, error) {
	// Parting two units of some district makes sure of a change.
	parted := d.Held()
	stars := slices.DeleteFunc(d.Plan.Stars(), func(star graph.Star) bool { return len(star.Leaves) == 0 })
	if len(stars) > 0 {
		star := stars[options.Seed%uint64(len(stars))]
		if !d.IsLocked(star.Center) {
			parted = parted.Tie(maps.Apart, graph.Edge{A: star.Center, B: star.Leaves[0]})
		}
	}

	// Proving a partial plan the best is no use here, so stop at one as good.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if d.Question().IsPlain() { // the paper's solvers give the same plan for every seed
		options.Solver = "search"
	}
	options.Progress = func(result solvers.Result) {
		if !d.IsBetter(d.Plan, result.Plan) {
			stop()
		}
	}
	result, err := parted.Solve(ctx, options)
	if err != nil {
		return result.Plan, err
	}
	worse := d.IsBetter(d.Plan, result.Plan)
	contradicts := result.Reason != nil && result.Reason.Cause == solvers.Contradiction
	if worse || contradicts || !d.differsFrom(result.Plan.Stars()) {
		return result.Plan, errors.New("no other plan as good was found")
	}
	return result.Plan, nil
}
