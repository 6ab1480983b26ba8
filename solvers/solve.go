package solvers

import (
	"cmp"
	"context"
	"slices"
	"time"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/rules"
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

// Options adjust a question. The zero value suits most.
type Options struct {
	Constraints Constraints
	// Seed picks among equally good plans. A run that ends before its context
	// does gives the same plan on any machine.
	Seed uint64
	// Memory is about the most bytes that exact methods may hold. Zero means 1 GiB.
	Memory int

	// The rest are for [Solve] alone.

	// Solver forces one of [Names]. If empty, each component gets the one that fits it.
	Solver string
	// Decide stops at the verdict: no search for the best partial plan, and no
	// shrinking of the reason.
	Decide bool
	// Start is a plan to improve on, moving few of its districts. Those that are
	// not valid are dropped.
	Start Plan
	// Progress is called with the result so far, a few times a second at most,
	// from the goroutine that called Solve.
	Progress func(Result)
}

// defaultMemory leaves room for the rest of the program on a small machine.
const defaultMemory = 1 << 30

func (o Options) memory() int { return cmp.Or(o.Memory, defaultMemory) }

// A Result is what [Solve] found and proved.
type Result struct {
	Verdict Verdict
	// Plan is the best one found. It has passed [Verify].
	Plan Plan
	// Bound is proved: no plan has more districts.
	Bound int
	// Solvers names the methods that did the work.
	Solvers []string
	// Reason is set when the verdict is Impossible.
	Reason *Reason
	// LeastLeftover is proved: no plan leaves fewer units over.
	LeastLeftover int

	units int // of the graph
}

// Optimal reports whether the plan is proved to leave the fewest units over.
// At one size, that is to have the most districts.
func (r Result) Optimal() bool {
	if r.units == 0 {
		return r.Plan.Len() == r.Bound
	}
	return r.units-r.Plan.Placed() == r.LeastLeftover
}

// A run is one call of Solve.
type run struct {
	Options
	g      graph.View
	size   int
	rules  *rules.Rules
	parts  []part
	start  Plan
	reason *Reason
}

// Solve finds the plan of g with the most districts. When ctx ends it returns
// the best so far.
func Solve(ctx context.Context, g graph.View, size int, options Options) (Result, error) {
	if err := checkQuestion(g, size, options.Constraints); err != nil {
		return Result{}, err
	}
	r := &run{Options: options, g: g, size: size, rules: options.Constraints.compile(g)}
	forced, err := r.forcedSolver()
	if err != nil {
		return Result{}, err
	}
	r.start = options.Start.Valid(g, size, options.Constraints)
	if r.wantsStarFactor() {
		return r.solveByStarFactor(ctx)
	}
	r.parts = r.split()
	if forced != nil || options.Solver == "" {
		work.Each(len(r.parts), func(i int) { r.parts[i].solveByClass(ctx, size, forced, options.Decide) })
	}
	var open []*engine.Task
	for i := range r.parts {
		p := &r.parts[i]
		if p.fault != nil {
			return Result{}, p.fault
		}
		if len(p.Stars) < p.Bound || p.Rules != nil {
			open = append(open, &p.Task)
		}
	}
	r.search(ctx, open)
	return r.result()
}

// search runs the general engine. It pauses at the verdict to find the reason,
// which a long search for the best partial plan would leave no time for.
func (r *run) search(ctx context.Context, open []*engine.Task) {
	config := engine.Config{Size: r.size, Seed: r.Seed, Memory: r.memory(), Gentle: r.start.Len() > 0}
	if r.Solver == engine.Frontier || r.Solver == engine.Search {
		config.Only = r.Solver
	}
	e := engine.New(ctx, open, config)
	defer e.Close()
	if r.Progress != nil {
		e.AfterRound = r.reporter(e)
	}
	e.CheckConstraints()
	refuted := slices.ContainsFunc(r.parts, func(p part) bool { return p.impossible(r.size) })
	if !refuted {
		e.Decide()
	}
	r.explain(ctx)
	if r.Decide {
		return
	}
	e.Optimise()
	r.explain(ctx) // if the proof came only now
}

// reporter passes on results, and keeps the cost of making them a small share of the time.
func (r *run) reporter(e *engine.Engine) func() {
	// More reports make a livelier display, and take time from the search.
	const (
		shortestPause = 100 * time.Millisecond
		pausePerCost  = 20 // a pause is so many times as long as the last report took
	)
	next := time.Now().Add(shortestPause)
	return func() {
		began := time.Now()
		if !began.After(next) {
			return
		}
		e.Collect()
		result, err := r.result()
		unexplained := result.Verdict == Impossible && result.Reason == nil
		if err == nil && !unexplained {
			r.Progress(result)
		}
		next = time.Now().Add(max(shortestPause, pausePerCost*time.Since(began)))
	}
}

// result joins the parts into one verified plan.
func (r *run) result() (Result, error) {
	result := Result{Verdict: Undecided, Reason: r.reason}
	units := 0
	var stars []graph.Star
	for _, p := range r.parts {
		stars = p.appendLifted(stars)
		result.Bound += p.Bound
		units += p.Len()
		for _, name := range p.Solvers {
			if !slices.Contains(result.Solvers, name) {
				result.Solvers = append(result.Solvers, name)
			}
		}
	}
	if r.start.Len() > 0 {
		stars = keepStart(r.start, stars, r.rules)
	}
	if err := checkPlan(r.g, r.Constraints.form(r.size), r.rules, stars); err != nil {
		return Result{}, err
	}
	result.Plan = NewPlan(stars)
	result.units = units
	result.LeastLeftover = units - result.Bound*r.size
	switch {
	case len(stars)*r.size == units:
		result.Verdict = Partition
	case result.Bound*r.size < units:
		result.Verdict = Impossible
	}
	return result, nil
}
