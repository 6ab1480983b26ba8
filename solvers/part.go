package solvers

import (
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A part is one component, and what is known of it so far. A number of
// districts ties the components together, and then the whole graph is one part.
type part struct {
	graph.Piece
	engine.Task
	// circuit is a minimal set that no plan places in full, if a class solver found one.
	circuit []int
	fault   error
}

func (r *run) split() []part {
	pieces := graph.Components(r.g)
	if r.form.Districts > 0 && len(pieces) > 1 {
		pieces = []graph.Piece{graph.Whole(r.g)}
	}
	parts := make([]part, len(pieces))
	for i, piece := range pieces {
		parts[i] = part{Piece: piece, Task: engine.Task{
			Graph: piece.Graph,
			Rules: r.rules.Within(piece),
			Stars: starsWithin(piece, r.start),
			Bound: r.form.RoundDown(piece.Len(), r.form.Perfect(piece.Len())),
		}}
		if r.form.Connected {
			parts[i].Near = setsWithin(piece, r.Start)
		}
	}
	return parts
}

// liftedCopies appends copies of a piece's stars, in the whole graph's numbers.
func liftedCopies(piece graph.Piece, stars, own []graph.Star) []graph.Star {
	first := len(stars)
	stars = append(stars, own...)
	if last := piece.Len() - 1; last >= 0 && piece.Origin[last] != last {
		for i := first; i < len(stars); i++ {
			stars[i].Leaves = slices.Clone(stars[i].Leaves)
		}
		piece.LiftStars(stars[first:])
	}
	return stars
}

// placeSingly puts each unit in a district of its own, if that is a partition and there is no other yet.
func (p *part) placeSingly(form rules.Form) {
	if form.Least > 1 || form.Districts > 0 || p.Score(form) == p.Bound {
		return
	}
	singles := polynomial.Singles(p.Piece.Graph).Stars
	if !slices.ContainsFunc(singles, func(single graph.Star) bool { return !p.Rules.AllowsStar(single) }) {
		p.Stars = singles
	}
}

// solveByClass runs the forced solver, or else the first that fits, if any does.
func (p *part) solveByClass(ctx context.Context, size int, forced *polynomial.Solver, decide bool) {
	if forced != nil {
		run, obstacle := forced.Recognise(p.Piece.Graph)
		if obstacle != nil {
			p.fault = &ClassError{Solver: forced.Name, Units: p.Lift(obstacle.Units), why: obstacle.Why}
			return
		}
		p.runSolver(ctx, size, forced.Name, run)
		return
	}
	settled := size*len(p.Stars) == p.Bound || decide && p.Refuted(rules.Stars(size))
	if settled || p.Rules != nil {
		return
	}
	if size == 1 {
		p.Stars = polynomial.Singles(p.Piece.Graph).Stars
		return
	}
	if ctx.Err() != nil {
		return
	}
	if solver, run, ok := polynomial.Choose(p.Piece.Graph, size); ok {
		p.runSolver(ctx, size, solver.Name, run)
	}
}

// runSolver takes in what a class solver finds and proves.
func (p *part) runSolver(ctx context.Context, size int, name string, run polynomial.Run) {
	meter := work.New(ctx)
	answer := run(meter, size)
	p.circuit = answer.Unplaceable
	p.Solvers = []string{name}
	if len(answer.Stars) > len(p.Stars) {
		p.Stars = answer.Stars
	}
	if answer.Optimal {
		p.Bound = size * len(p.Stars)
	} else if len(p.Stars)*size < p.Len() && meter.Running() {
		p.Bound = (p.Len() - 1) / size * size // it ran to its end, and found no partition
	}
}
