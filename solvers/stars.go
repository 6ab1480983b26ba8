package solvers

import (
	"cmp"
	"context"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/work"
)

// ErrTooManyStars says that the possible districts would not fit in memory.
var ErrTooManyStars = factor.ErrTooMany

// Stars lists every district that the constraints allow. A set of units with
// several possible centers comes once.
func Stars(ctx context.Context, g graph.View, size int, c Constraints) ([]graph.Star, error) {
	if err := checkQuestion(g, size, c); err != nil {
		return nil, err
	}
	whole := graph.Whole(g)
	form := c.form(size)
	r := c.compile(g)
	p := cover.ListForm(work.New(ctx), whole.Graph, form, r.Within(whole), cover.MaxEntries)
	if p == nil {
		return nil, cmp.Or(ctx.Err(), ErrTooManyStars)
	}
	return centerAll(g, form, r, whole.LiftStars(p.Districts(firstStars(p.Stars())))), nil
}

// firstStars returns the stars numbered from 0 to count-1.
func firstStars(count int) []int32 {
	stars := make([]int32, count)
	for i := range stars {
		stars[i] = int32(i)
	}
	return stars
}
