package solvers

import (
	"cmp"
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/work"
)

// factors are all the partitions of a graph, as a product: every one has the
// fixed districts, and a partition of each piece.
type factors struct {
	fixed  []graph.Star
	pieces []factor
}

type factor struct {
	*cover.Problem
	origin []int // each unit's number in the graph
}

// factorise returns nil if it proves that there is no partition.
func factorise(ctx context.Context, g graph.View, size int, c Constraints) (*factors, error) {
	if err := checkQuestion(g, size, c); err != nil {
		return nil, err
	}
	components := graph.Components(g)
	plainlyImpossible := func(piece graph.Piece) bool {
		_, uneven := reduce.UnevenSides(piece.Graph, size)
		return uneven || piece.Len()%size != 0
	}
	if slices.ContainsFunc(components, plainlyImpossible) {
		return nil, nil
	}
	f := &factors{}
	meter := work.New(ctx)
	r := c.compile(g)
	for _, component := range components {
		p := cover.List(meter, component.Graph, size, r.Within(component))
		if p == nil {
			return nil, cmp.Or(ctx.Err(), ErrTooManyStars)
		}
		kernel, possible := reduce.ForPartition(meter, component.Graph, p)
		if !possible || !meter.Running() {
			return nil, ctx.Err()
		}
		f.fixed = append(f.fixed, component.LiftStars(p.Districts(kernel.Fixed))...)
		for _, sub := range kernel.Pieces {
			origin := make([]int, sub.Units)
			for u := range origin {
				origin[u] = component.Origin[sub.Unit[u]]
			}
			f.pieces = append(f.pieces, factor{sub.Problem, origin})
		}
	}
	return f, nil
}

func (f factor) districts(plan []int32) []graph.Star {
	return graph.Piece{Origin: f.origin}.LiftStars(f.Districts(plan))
}

// judge returns what a function says of each star's members, given in rising order.
func judge[T any](f factor, of func(members []int) T) []T {
	values := make([]T, f.Stars())
	members := make([]int, f.Size)
	for star := range values {
		for i, u := range f.Members(int32(star)) {
			members[i] = f.origin[u]
		}
		slices.Sort(members)
		values[star] = of(members)
	}
	return values
}
