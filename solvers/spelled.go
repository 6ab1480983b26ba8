package solvers

import (
	"context"
	"errors"

	"districts/solvers/graph"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/regions"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// beforeSpelling is the entries a unit that the list gets first, and the steps that the regions then get.
// More of either spares the other method on some maps, and delays it on others.
var beforeSpelling = round{entries: 40_000, steps: 3000 * work.Millisecond}

// byWholeDistricts takes a census of connected districts that needs their members. Where the possible
// districts are many and the partitions few, it spells out just the districts of those.
func (c census) byWholeDistricts(
	ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, memory int,
) (bool, error) {
	found, err := c.byList(ctx, g, form, r, min(beforeSpelling.entries*g.Len(), entriesWithin(memory)))
	if !errors.Is(err, ErrTooManyStars) {
		return found, err
	}
	meter := work.New(ctx)
	f, outcome := spell(meter, g, form, r, memory)
	switch {
	case outcome == sweep.Reached && !capTo(f, g, form, c.caps):
		return false, nil
	case outcome == sweep.Reached:
		return wasReached(ctx, c.listed(meter, f))
	case outcome == sweep.Empty || ctx.Err() != nil:
		return false, ctx.Err()
	}
	return c.byList(ctx, g, form, r, entriesWithin(memory))
}

// spell returns the whole graph as one piece that has been swept already, if the outcome is Reached.
func spell(meter *work.Meter, g graph.View, form rules.Form, r *rules.Rules, memory int) (*factor.Factors, sweep.Outcome) {
	whole := graph.Whole(g)
	course := regions.Arrange(meter, whole.Graph, form, r.Within(whole))
	grown := &sweep.Record{}
	var outcome sweep.Outcome
	meter.Within(beforeSpelling.steps, func() { outcome = course.Sweep(meter, grown, memory) })
	if outcome != sweep.Reached {
		return nil, outcome
	}
	p, record, outcome := course.Spell(meter, grown, memory)
	return &factor.Factors{Pieces: []factor.Piece{{Problem: p, Origin: whole.Origin, Record: record}}}, outcome
}
