package maps

import (
	"context"
	"math/big"

	"districts/solvers"
	"districts/solvers/graph"
)

// This file hands the map's question to the solvers. Each method ignores the constraints in its options.

func (m *Map) posed(options solvers.Options) solvers.Options {
	options.Constraints = m.Constraints(m.question.Size)
	return options
}

// Solve is [solvers.Solve] on the map's question.
func (m *Map) Solve(ctx context.Context, options solvers.Options) (solvers.Result, error) {
	return solvers.Solve(ctx, m.graph, m.question.Size, m.posed(options))
}

// Optimise is [solvers.Optimise] on the map's question.
func (m *Map) Optimise(
	ctx context.Context, start solvers.Plan, goal solvers.Goal, options solvers.Options,
) (best solvers.Plan, proved bool, err error) {
	return solvers.Optimise(ctx, m.graph, m.question.Size, start, goal, m.posed(options))
}

// Repair is [solvers.Repair] on the map's question.
func (m *Map) Repair(ctx context.Context, plan solvers.Plan, touched []int) (solvers.Plan, []graph.Star, error) {
	return solvers.Repair(ctx, m.graph, m.question.Size, plan, touched, m.Constraints(m.question.Size))
}

// Keep returns a plan without the districts that do not fit the map's question.
func (m *Map) Keep(plan solvers.Plan) solvers.Plan {
	return plan.Valid(m.graph, m.question.Size, m.Constraints(m.question.Size))
}

// Count is [solvers.Count] on the map's question.
func (m *Map) Count(ctx context.Context, options solvers.Options) (*big.Int, error) {
	return solvers.Count(ctx, m.graph, m.question.Size, m.posed(options))
}

// Sample is [solvers.Sample] on the map's question.
func (m *Map) Sample(ctx context.Context, options solvers.Options) (*solvers.Sampler, error) {
	return solvers.Sample(ctx, m.graph, m.question.Size, m.posed(options))
}
