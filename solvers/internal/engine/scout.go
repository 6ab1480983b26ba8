package engine

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/work"
)

// A larger sample and a longer search settle more maps, and delay the proofs on the others.
const (
	scoutEntries = 150 // for each unit
	scoutPasses  = 600 // steps an entry
)

// scout tries for a partition from a thin sample, once, where a range has many
// stars. A wide range nearly always has one, which is found sooner than they are listed.
func (j *job) scout(meter *work.Meter) {
	e := j.engine
	skip := j.scouted || e.Form.IsPlain() || e.Gentle || e.Only == Frontier || j.refuted()
	j.scouted = true
	if skip || j.solved() || j.crowding().listedEach <= busyEntries {
		return
	}
	p := cover.SampleForm(meter, j.Graph, e.Form, j.Rules, nil, scoutEntries*j.Graph.Len(), e.Seed)
	p.Narrow()
	p.Quota = e.Form.Districts
	search := local.NewWeighting(p, local.Greedy(meter, p, nil, e.Seed), e.Seed)
	meter.Within(scoutPasses*p.Entries(), func() { search.Run(meter, j.Bound) })
	if search.BestScore() > j.score() {
		j.topUp(p.Districts(search.Best()))
		j.credit(Search)
	}
}
