// Package solvers splits graphs into star districts: sets of size units, one of
// which borders all the others. It knows nothing of names, files or colours.
package solvers

import (
	"context"
	"fmt"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/work"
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
	// Solver forces one of [Names]. If empty, each component gets the one that fits it.
	Solver string
	// Decide stops at the verdict, with no search for the best partial plan.
	Decide bool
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
	forced, err := forcedSolver(g, size, options)
	if err != nil {
		return Result{}, err
	}
	parts := newParts(g, size)
	if forced != nil || options.Solver == "" {
		work.Each(len(parts), func(i int) { parts[i].solveByClass(ctx, size, forced) })
	}
	var open []*engine.Task
	for i := range parts {
		if p := &parts[i]; p.fault != nil {
			return Result{}, p.fault
		} else if len(p.Stars) < p.Bound {
			open = append(open, &p.Task)
		}
	}
	if !options.Decide || !slices.ContainsFunc(parts, func(p part) bool { return p.impossible(size) }) {
		engine.Solve(ctx, open, size, options.Seed)
	}
	return gather(g, size, parts)
}

// gather joins the parts into one verified result.
func gather(g graph.View, size int, parts []part) (Result, error) {
	result, units := Result{Verdict: Undecided}, 0
	var stars []graph.Star
	for _, p := range parts {
		stars, result.Bound, units = append(stars, p.LiftStars(p.Stars)...), result.Bound+p.Bound, units+p.Len()
		for _, name := range p.Solvers {
			if !slices.Contains(result.Solvers, name) {
				result.Solvers = append(result.Solvers, name)
			}
		}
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
