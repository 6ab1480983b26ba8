package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
)

// capTo keeps only the partitions within some caps, and reports whether there may be any.
// The pieces must share what the fixed districts leave of each cap, and so become one piece.
func capTo(f *factor.Factors, g graph.View, form rules.Form, caps []Cap) bool {
	if len(f.Pieces) == 0 || len(caps) == 0 {
		return !slices.ContainsFunc(caps, func(c Cap) bool { return c.Score.total(f.Fixed) > c.Most })
	}
	joint := factor.Join(f.Pieces, form)
	if len(f.Pieces) > 1 {
		joint.Borders = graph.Induced(g, joint.Origin).Graph
	}
	if form.Districts > 0 && len(f.Pieces) > 1 {
		joint.Number = sweep.Exactly(form.Districts - len(f.Fixed))
	}
	for _, c := range caps {
		most := min(max(c.Most, -hugeCap), hugeCap)
		joint.Caps = append(joint.Caps, sweep.Cap{Costs: factor.Judge(joint, c.Score), Most: most - c.Score.total(f.Fixed)})
	}
	f.Pieces = []factor.Piece{joint}
	return true
}

// hugeCap stands for any higher one, so that sums cannot overflow.
const hugeCap = 1 << 60
