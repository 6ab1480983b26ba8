package engine

import (
	"districts/solvers/internal/bands"
)

// hugeUnits is the size from which a map's stars no longer fit the cache, and a failed band costs little beside them.
const hugeUnits = 200_000

// crossInBands tries to partition a huge map without ever listing all its stars, and reports whether it did.
func (j *job) crossInBands() bool {
	e := j.engine
	if j.Graph.Len() < hugeUnits || !e.Form.IsPlain() || j.Rules != nil || e.Gentle || e.Only == Frontier {
		return false
	}
	stars := bands.Partition(e.ctx, j.Graph, e.Form.Least, bands.Usual, e.Seed)
	if stars != nil {
		j.Stars = stars
	}
	return stars != nil
}
