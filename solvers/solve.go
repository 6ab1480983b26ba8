package solvers

import (
	"cmp"
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/recombine"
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

func (o Options) memory() int { return cmp.Or(max(o.Memory, 0), defaultMemory) }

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
	form   rules.Form
	rules  *rules.Rules
	parts  []part
	start  Plan
	limits engine.Limits
	reason *Reason
	// leastLeftover is proved of the whole graph, beside what is proved of its parts.
	leastLeftover int
}

// Solve finds the plan of g that leaves fewest units over. When ctx ends it returns
// the best so far.
func Solve(ctx context.Context, g graph.View, size int, options Options) (Result, error) {
	return solveWithin(ctx, g, size, options, engine.Limits{})
}

// solveWithin is Solve with other limits on listing than the usual ones.
func solveWithin(ctx context.Context, g graph.View, size int, options Options, limits engine.Limits) (Result, error) {
	if err := checkQuestion(g, size, options.Constraints); err != nil {
		return Result{}, err
	}
	c := options.Constraints
	r := &run{Options: options, g: g, size: size, form: c.form(size), rules: c.compile(g)}
	r.limits = limits
	forced, err := r.forcedSolver()
	if err != nil {
		return Result{}, err
	}
	r.start = options.Start.Valid(g, size, options.Constraints)
	if r.wantsStarFactor() {
		return r.solveByStarFactor(ctx)
	}
	r.parts = r.split()
	needsEngine := true
	if r.form.IsPlain() {
		err = r.solveByClass(ctx, forced)
	} else {
		needsEngine = r.solveForm(ctx)
	}
	if err != nil {
		return Result{}, err
	}
	if needsEngine {
		r.search(ctx)
	}
	return r.result()
}

// solveByClass settles the parts that are in an easy class, for stars of one size.
func (r *run) solveByClass(ctx context.Context, forced *polynomial.Solver) error {
	if forced == nil && r.Solver != "" {
		return nil
	}
	work.Each(len(r.parts), func(i int) { r.parts[i].solveByClass(ctx, r.size, forced, r.Decide) })
	for i := range r.parts {
		if fault := r.parts[i].fault; fault != nil {
			return fault
		}
	}
	return nil
}

// solveForm does what it can without a list of districts, for a form that is not plain.
func (r *run) solveForm(ctx context.Context) (needsEngine bool) {
	r.refute()
	needsEngine = true
	if r.form.Connected && (r.Solver == "" || r.Solver == recombine.Name) {
		needsEngine = r.recombine(ctx)
	}
	if r.Solver == "" {
		for i := range r.parts {
			r.parts[i].placeSingly(r.form)
		}
	}
	return needsEngine
}

// refute looks for a proof that there is no partition, among those that list nothing.
func (r *run) refute() {
	r.reason, r.leastLeftover = refute(r.g, r.form, r.rules)
	if r.reason != nil && len(r.parts) == 1 {
		p := &r.parts[0]
		most := min(r.form.Perfect(p.Len())-1, p.Len()-r.leastLeftover)
		p.Bound = min(p.Bound, r.form.RoundDown(p.Len(), most))
	}
}

// open returns the parts that the engine must look at, and the score at which they could do no better.
func (r *run) open() (tasks []*engine.Task, enough int) {
	units := 0
	settled := 0
	for i := range r.parts {
		p := &r.parts[i]
		units += p.Len()
		if score := p.Score(r.form); score >= p.Bound && p.Rules == nil {
			settled += score
		} else {
			tasks = append(tasks, &p.Task)
		}
	}
	if r.leastLeftover == 0 {
		return tasks, r.form.Perfect(units) - settled
	}
	return tasks, units - r.leastLeftover - settled
}

// search runs the general engine. It pauses at the verdict to find the reason,
// which a long search for the best partial plan would leave no time for.
func (r *run) search(ctx context.Context) {
	if r.Decide && r.reason != nil {
		return
	}
	open, enough := r.open()
	config := engine.Config{Form: r.form, Seed: r.Seed, Memory: r.memory(), Gentle: r.start.Len() > 0}
	config.Limits = r.limits
	if r.Solver == engine.Frontier || r.Solver == engine.Search {
		config.Only = r.Solver
	}
	e := engine.New(ctx, open, config)
	defer e.Close()
	if r.Progress != nil {
		e.AfterRound = r.reporter(e.Collect)
	}
	e.CheckConstraints()
	if !r.isRefuted() {
		e.Decide()
	}
	r.explain(ctx)
	if r.Decide {
		return
	}
	e.Optimise(enough)
	r.explain(ctx) // if the proof came only now
}

// isRefuted reports whether it is proved that there is no partition.
func (r *run) isRefuted() bool {
	return r.reason != nil || slices.ContainsFunc(r.parts, func(p part) bool { return p.Refuted(r.form) })
}
