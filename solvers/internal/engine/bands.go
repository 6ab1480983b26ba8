package engine

import (
	"districts/solvers/internal/bands"
)

// hugeUnits is the size from which a map's stars no longer fit the cache, and a failed band costs little beside them.
const hugeUnits = 200_000

func isHuge(j *job) bool {
	return j.Graph.Len() >= hugeUnits && j.engine.Form.IsPlain() && j.Rules == nil && !j.engine.Gentle
}

// crossInBands tries to partition a huge map without ever listing all its stars.
func crossInBands(j *job, l *graphLane) {
	e := j.engine
	l.Plan(bands.Partition(e.ctx, j.Graph, e.Form.Least, bands.Usual, e.Seed))
}
