package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// capTo keeps only the partitions within some caps, and reports whether there may be any.
// The pieces must share what the fixed districts leave of each cap, and so become one piece.
func (f *factors) capTo(g graph.View, form rules.Form, caps []Cap) bool {
	if len(f.pieces) == 0 || len(caps) == 0 {
		return !slices.ContainsFunc(caps, func(c Cap) bool { return c.Score.total(f.fixed) > c.Most })
	}
	joint := join(f.pieces, form)
	if len(f.pieces) > 1 {
		joint.borders = graph.Induced(g, joint.origin).Graph
	}
	if form.Districts > 0 && len(f.pieces) > 1 {
		joint.quota = sweep.Exactly(form.Districts - len(f.fixed))
	}
	for _, c := range caps {
		most := min(max(c.Most, -hugeCap), hugeCap)
		joint.caps = append(joint.caps, sweep.Cap{Costs: judge(joint, c.Score), Most: most - c.Score.total(f.fixed)})
	}
	f.pieces = []factor{joint}
	return true
}

// hugeCap stands for any higher one, so that sums cannot overflow.
const hugeCap = 1 << 60

// sweep gives an arithmetic the piece's partitions. Under caps it may reach the end, and have counted none.
func (f factor) sweep(meter *work.Meter, arithmetic sweep.Arithmetic, memory int) sweep.Outcome {
	if f.caps == nil && f.record == nil {
		return f.arrange(meter).Sweep(meter, arithmetic, f.quota, memory)
	}
	track, outcome := f.track(meter, memory)
	if outcome != sweep.Reached {
		return outcome
	}
	return sweep.Play(meter, track, arithmetic, memory)
}

// track returns the piece's sweep with its moves kept, if the outcome is Reached.
func (f factor) track(meter *work.Meter, memory int) (sweep.Track, sweep.Outcome) {
	record := f.record
	if record == nil {
		record = &sweep.Record{}
		outcome := f.arrange(meter).Sweep(meter, record, f.quota, memory)
		if outcome != sweep.Reached {
			return nil, outcome
		}
		record.Trim(meter)
	}
	if f.caps == nil {
		return record, sweep.Reached
	}
	return record.Within(meter, f.caps, memory)
}
