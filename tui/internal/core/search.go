package core

import (
	"context"
	"errors"
	"runtime/debug"
	"slices"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Search is what the background does for a document.
type Search int

// The searches. Each ends by classifying the map and counting its plans.
const (
	NoSearch Search = iota
	Improve         // looks for a better plan
	Judge           // looks only for the verdict, and keeps the plan just as it is
	Afresh          // replaces the plan with any that is as good
)

// Resume returns the search for a document that was opened or brought back. Any plan in it stays.
func (d Document) Resume() Search {
	if d.Plan.Len() > 0 {
		return Judge
	}
	return Improve
}

// Classifying a map delays what follows it. So a map with more units than
// classifyFirst is classified after the search, and one with more than
// classifyLast not at all.
const (
	classifyFirst = 20_000
	classifyLast  = 300_000
)

// Run publishes the document each time that it has learnt something, with the districts that are new.
func (s Search) Run(ctx context.Context, d Document, seed uint64, publish func(Document, []graph.Star)) {
	classify := func(mostUnits int) {
		if d.Classes == nil && d.Graph().Live() <= mostUnits && ctx.Err() == nil {
			d.Classes = solvers.Classify(d.Graph())
			publish(d, nil)
		}
	}
	options := solvers.Options{Start: d.Plan, Seed: seed, Solver: d.Solver, Decide: s == Judge}
	if s == Afresh {
		options.Start = solvers.Plan{}
	}
	takesEqual := options.Start.Len() == 0 // once
	options.Progress = func(result solvers.Result) {
		var moved []graph.Star
		if s != Judge && (d.IsBetter(result.Plan, d.Plan) || takesEqual && !d.IsBetter(d.Plan, result.Plan)) {
			moved = d.adopt(result.Plan)
			takesEqual = false
		}
		d.learn(result)
		publish(d, moved)
	}
	limited, stop := context.WithTimeout(ctx, d.SearchTime)
	defer stop()
	classify(classifyFirst)
	result, err := d.Held().Solve(limited, options)
	if ctx.Err() != nil {
		return
	}
	d.Ended = true
	if err != nil {
		d.Refusal = d.Describe(err)
		publish(d, nil)
	} else {
		options.Progress(result)
	}
	classify(classifyLast)
	if d.Plans == "" {
		d.count(ctx)
		publish(d, nil)
	}
}

// Counting follows every edit, so it is tried only where it is cheap. Higher
// limits would count more maps, and make each edit cost more.
const (
	countedUnits = 20_000
	countMemory  = 48 << 20
)

// count says how many partitions there are, or why that is not known.
func (d *Document) count(ctx context.Context) {
	ctx, stop := context.WithTimeout(ctx, d.SearchTime)
	defer stop()
	d.Plans = "too wide to count here"
	switch {
	case d.IsImpossible():
		d.Plans = "0"
	case d.isWorthCounting():
		count, err := d.Held().Count(ctx, solvers.Options{Memory: countMemory})
		if err == nil {
			d.Plans = draw.Grouped(count.String())
		}
		if IsTooWide(err) {
			d.uncountable = new(SubjectOf(d.Map))
		}
		TidyAfter(err)
	}
}

// isWorthCounting spares a map that was too wide a hopeless count after each drawing, until half of it is locked.
func (d Document) isWorthCounting() bool {
	locked := 0
	for _, star := range d.Locks {
		locked += len(star.Leaves) + 1
	}
	wasTooWide := d.uncountable != nil && d.uncountable.Equals(SubjectOf(d.Map))
	return d.Graph().Live() <= countedUnits && (!wasTooWide || 2*locked >= d.Graph().Live())
}

// A Subject is all that the set of a map's plans depends on.
type Subject struct {
	graph *graph.Layered
	size  int
	rules solvers.Constraints
}

// SubjectOf returns that of a map and its question.
func SubjectOf(m *maps.Map) Subject {
	size := m.Question().Size
	return Subject{graph: m.Graph(), size: size, rules: m.Constraints(size)}
}

// Equals reports whether two subjects surely have the same plans.
func (s Subject) Equals(other Subject) bool {
	a, b := s.rules, other.rules
	sameForm := s.size == other.size && a.MaxSize == b.MaxSize && a.Connected == b.Connected && a.Districts == b.Districts
	sameLimits := a.MinWeight == b.MinWeight && a.MaxWeight == b.MaxWeight
	return s.graph == other.graph && sameForm && sameLimits && slices.Equal(a.Weights, b.Weights) &&
		slices.Equal(a.Together, b.Together) && slices.Equal(a.Apart, b.Apart) && slices.Equal(a.Centers, b.Centers)
}

// IsTooWide reports whether a sweep ran out of room.
func IsTooWide(err error) bool {
	return errors.Is(err, solvers.ErrTooWide) || errors.Is(err, solvers.ErrTooManyStars)
}

// TidyAfter gives back the memory of a sweep that ran out of room or time. An idle editor would hold it for minutes.
func TidyAfter(err error) {
	if IsTooWide(err) || errors.Is(err, context.DeadlineExceeded) {
		debug.FreeOSMemory()
	}
}
