package solvers

import (
	"cmp"
	"context"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/rules"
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
	// Goals rank the plans that leave equally few units over.
	Goals []Goal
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

	// Cheapest says of each goal whether no partition is proved to cost less.
	Cheapest []bool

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
	forced *polynomial.Solver
	parts  []part
	start  Plan
	trial  engine.Trial
	reason *Reason
	// leastLeftover is proved of the whole graph, beside what is proved of its parts.
	leastLeftover int
	// isRestart says that the run only looks for another plan as good as one in hand.
	isRestart bool
}

// Solve finds the plan of g that leaves fewest units over. When ctx ends it returns
// the best so far.
func Solve(ctx context.Context, g graph.View, size int, options Options) (Result, error) {
	return solveOnTrial(ctx, g, size, options, engine.Trial{})
}

func newRun(g graph.View, size int, options Options) (*run, error) {
	c := options.Constraints
	if err := checkQuestion(g, size, c); err != nil {
		return nil, err
	}
	return &run{Options: options, g: g, size: size, form: c.form(size), rules: c.compile(g)}, nil
}

// solveOnTrial is Solve with an engine that a test has changed.
func solveOnTrial(ctx context.Context, g graph.View, size int, options Options, trial engine.Trial) (Result, error) {
	r, err := newRun(g, size, options)
	if err != nil {
		return Result{}, err
	}
	r.trial = trial
	r.forced, err = r.forcedSolver()
	if err != nil {
		return Result{}, err
	}
	r.start = options.Start.Valid(g, size, options.Constraints)
	return r.solve(ctx)
}

func (r *run) solve(ctx context.Context) (_ Result, err error) {
	if r.wantsStarFactor() {
		result, err := r.solveByStarFactor(ctx)
		return r.pursue(ctx, func(int) (Result, bool, error) { return result, true, err })
	}
	r.parts = r.split()
	if r.form.IsPlain() {
		err = r.solveByClass(ctx)
	} else {
		r.solveByArithmetic()
	}
	if err != nil {
		return Result{}, err
	}
	return r.search(ctx)
}

// solveByClass settles the parts that are in an easy class, for stars of one size.
func (r *run) solveByClass(ctx context.Context) error {
	if r.forced == nil && r.Solver != "" {
		return nil
	}
	parallel.Each(len(r.parts), func(i int) { r.parts[i].solveByClass(ctx, r.size, r.forced, r.Decide) })
	for i := range r.parts {
		if fault := r.parts[i].fault; fault != nil {
			return fault
		}
	}
	return nil
}

// solveByArithmetic does what it can without any search, for a form that is not plain.
func (r *run) solveByArithmetic() {
	if !r.isRestart {
		r.refute()
	}
	if r.Solver == "" {
		for i := range r.parts {
			r.parts[i].placeSingly(r.form)
		}
	}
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

func (r *run) config() engine.Config {
	config := engine.Config{Form: r.form, Seed: r.Seed, Memory: r.memory(), Gentle: r.start.Len() > 0, Trial: r.trial}
	if slices.Contains([]string{engine.Frontier, engine.Search, engine.Recombination}, r.Solver) {
		config.Only = r.Solver
	}
	return config
}

// search runs the general engine. Where there is no partition, it pauses after a first
// turn of packing to find the reason, which the rest of the packing may leave no time for.
func (r *run) search(ctx context.Context) (Result, error) {
	open, enough := r.open()
	e := engine.New(ctx, open, r.config())
	defer e.Close()
	if r.Progress != nil {
		e.AfterRound = r.reporter(e.Collect)
	}
	if !r.Decide || r.reason == nil {
		e.CheckConstraints()
	}
	if !r.isRefuted() {
		e.Decide()
	}
	return r.pursue(ctx, func(steps int) (Result, bool, error) {
		done := r.Decide || e.Pack(enough, steps)
		r.explain(ctx)
		result, err := r.result()
		return result, done, err
	})
}

// isRefuted reports whether it is proved that there is no partition.
func (r *run) isRefuted() bool {
	return r.reason != nil || slices.ContainsFunc(r.parts, func(p part) bool { return p.Refuted(r.form) })
}
