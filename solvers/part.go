package solvers

import (
	"context"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/work"
)

// A part is one component, and what is known of it so far.
type part struct {
	graph.Piece
	engine.Task
	fault error
}

func newParts(g graph.View, size int) []part {
	pieces := graph.Components(g)
	parts := make([]part, len(pieces))
	for i, piece := range pieces {
		parts[i] = part{Piece: piece, Task: engine.Task{Graph: piece.Graph, Bound: piece.Len() / size}}
	}
	return parts
}

func (p *part) impossible(size int) bool { return p.Bound*size < p.Len() }

// solveByClass runs the forced solver, or else the first that fits, if any does.
func (p *part) solveByClass(ctx context.Context, size int, forced *polynomial.Solver) {
	var solver polynomial.Solver
	var run polynomial.Run
	switch {
	case forced != nil:
		found, obstacle := forced.Recognise(p.Piece.Graph)
		if obstacle != nil {
			p.fault = &ClassError{forced.Name, p.Lift(obstacle.Units), obstacle.Why}
			return
		}
		solver, run = *forced, found
	case size == 1:
		p.Stars = polynomial.Singles(p.Piece.Graph).Stars
	case p.Bound > 0 && ctx.Err() == nil:
		solver, run, _ = polynomial.Choose(p.Piece.Graph, size)
	}
	if run == nil {
		return
	}
	meter := work.New(ctx)
	answer := run(meter, size)
	p.Stars, p.Unplaceable, p.Solvers = answer.Stars, answer.Unplaceable, []string{solver.Name}
	if answer.Optimal {
		p.Bound = len(p.Stars)
	} else if len(p.Stars)*size < p.Len() && meter.Running() {
		p.Bound = (p.Len() - 1) / size
	}
}
