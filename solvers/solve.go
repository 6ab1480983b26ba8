// Package solvers splits graphs into star districts: sets of size units, one of
// which borders all the others. It knows nothing of names, files or colours.
package solvers

import (
	"context"
	"fmt"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
)

// A Verdict answers "is there a partition?".
type Verdict string

// Impossible is a proof. Running out of time or memory is Undecided.
const (
	Partition  Verdict = "partition"
	Impossible Verdict = "impossible"
	Undecided  Verdict = "undecided"
)

// Options adjust [Solve]. The zero value asks for the best plan.
type Options struct {
	// Seed picks among equally good plans.
	Seed uint64
}

// A Result is what [Solve] found and proved.
type Result struct {
	Verdict Verdict
	// Plan is the best one found. It has passed [Verify].
	Plan Plan
	// Bound is proved: no plan has more districts.
	Bound int
	// Solvers names the methods that did the work.
	Solvers []string
}

// Optimal reports whether the plan is proved to have the most districts possible.
func (r Result) Optimal() bool { return r.Plan.Len() == r.Bound }

// Solve finds the plan of g with the most districts. When ctx ends it returns
// the best so far.
func Solve(ctx context.Context, g graph.View, size int, options Options) (Result, error) {
	if size < 1 {
		return Result{}, fmt.Errorf("size %d is too small: a district has at least one unit", size)
	}
	result, units := Result{Verdict: Undecided, Solvers: []string{"search"}}, 0
	var stars []graph.Star
	for _, piece := range graph.Components(g) {
		found, bound := engine.Solve(ctx, piece.Graph, size, options.Seed)
		stars, result.Bound, units = append(stars, piece.LiftStars(found)...), result.Bound+bound, units+piece.Len()
	}
	if err := Verify(g, size, stars); err != nil {
		return Result{}, fmt.Errorf("internal fault, the plan was withheld: %w", err)
	}
	switch result.Plan = NewPlan(stars); {
	case len(stars)*size == units:
		result.Verdict = Partition
	case result.Bound*size < units:
		result.Verdict = Impossible
	}
	return result, nil
}
