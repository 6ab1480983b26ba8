package engine

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
)

// A larger sample and a longer search settle more maps, and delay the proofs on the others.
const (
	thinEntries = 150 // for each unit
	thinPasses  = 600 // steps an entry
)

func isWideRange(j *job) bool {
	return !j.engine.Form.IsPlain() && !j.engine.Gentle && j.crowding().listedEach > busyEntries
}

// searchSample tries for a partition among a thin sample of the districts. A wide
// range nearly always has one, which is found sooner than they are all listed.
func searchSample(j *job, l *graphLane) {
	e, meter := j.engine, l.Meter
	p := cover.SampleForm(meter, j.Graph, e.Form, j.Rules, nil, thinEntries*j.Graph.Len(), e.Seed)
	p.Narrow()
	p.Quota = e.Form.Districts
	search := local.NewWeighting(p, local.Greedy(meter, p, nil, e.Seed), e.Seed)
	meter.Within(thinPasses*p.Entries(), func() { search.Run(meter, j.Bound) })
	if search.BestScore() > 0 {
		l.Plan(j.toppedUp(p.Districts(search.Best())))
	}
}
