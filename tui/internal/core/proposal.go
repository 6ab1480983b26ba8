package core

import (
	"context"
	"errors"
	"fmt"

	"districts/maps"
	"districts/solvers"
)

// A Proposal is a plan to replace the one shown, and a word on it for the status line.
type Proposal struct {
	Plan    solvers.Plan
	Outcome string
	// numbering is its own, or else worked out ahead, off the UI loop. It may be nil.
	numbering *maps.Numbering
	given     *maps.Assignment // nil unless it was made elsewhere
}

// A Proposer finds another plan for a document.
type Proposer func(ctx context.Context, d Document, options solvers.Options) (Proposal, error)

// Run gives the proposer the document's search time.
func (propose Proposer) Run(ctx context.Context, d Document, seed uint64) (Proposal, error) {
	ctx, stop := context.WithTimeout(ctx, d.SearchTime)
	defer stop()
	found, err := propose(ctx, d, solvers.Options{Seed: seed})
	TidyAfter(err)
	if errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("the map is too wide to sweep in the time")
	}
	if err == nil && found.numbering == nil && d.Plan.Len() > 0 {
		found.numbering = new(d.Numbering.Follow(found.Plan))
	}
	return found, err
}

// TakeUp adopts a proposed plan, as no step of its own.
func (d *Document) TakeUp(found Proposal) {
	if found.numbering != nil {
		d.Numbering = *found.numbering
		d.numberedSize = d.LeastSize()
	}
	d.adopt(found.Plan)
	d.isDraft = false
	if found.given != nil {
		d.Given, d.Locks = found.given, nil
		d.numberedSize = d.LeastSize() // even if every district needs mending
		d.imported = d.imported.with(found.given.Field, len(found.given.Groups))
	}
}

// Random is a [Proposer] that draws uniformly.
func Random(ctx context.Context, d Document, options solvers.Options) (Proposal, error) {
	sampler, err := d.Held().Sample(ctx, options)
	if err != nil {
		return Proposal{}, err
	}
	stars, err := sampler.Draw(0)
	return Proposal{Plan: solvers.NewPlan(stars), Outcome: "drawn uniformly from all plans"}, err
}

// BestBy returns the proposer that optimises a goal.
func BestBy(name string) Proposer {
	return func(ctx context.Context, d Document, options solvers.Options) (Proposal, error) {
		goal, err := d.Goal(name, d.LeastSize())
		if err != nil {
			return Proposal{}, err
		}
		plan, proved, err := d.Held().Optimise(ctx, d.Plan, goal.Goal, options)
		standing := "not proved best"
		if proved && d.IsPartition(plan) {
			standing = "proved best"
		}
		return Proposal{Plan: plan, Outcome: fmt.Sprintf("%s %.6g, %s", name, goal.Value(plan), standing)}, err
	}
}

// Overlay proposes the districts of a plan made elsewhere that are sound, with a word on the others.
func (d Document) Overlay(assignment maps.Assignment) Proposal {
	plan, problems := d.Check(assignment, d.LeastSize())
	outcome := fmt.Sprintf("kept %d of its %d districts", plan.Len(), len(assignment.Groups))
	if len(problems) > 0 {
		outcome += "; " + problems[0].Text
	}
	return Proposal{
		Plan:      plan,
		Outcome:   outcome,
		numbering: new(maps.NewNumbering(assignment.Groups).Follow(plan)), // the others' labels wait for their heirs
		given:     &assignment,
	}
}
