package engine

import (
	"math/rand/v2"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/rules"
)

const (
	// hopeless is an estimate at which listing is not even tried. A lower one
	// saves more failed lists, and forgoes more that would have fitted.
	hopeless = 100.0 * cover.MaxEntries
	// More and deeper probes steady the estimate, which is most often too low.
	probes     = 500
	probeDepth = 60
)

// estimateSets estimates how many connected sets a listing would reach, by following
// random branches of it (Knuth, 1975). It only chooses a method, and is never reported.
func estimateSets(g *graph.Graph, form rules.Form, r *rules.Rules) (sets float64) {
	random := rand.New(rand.NewPCG(1, 1))
	reachedBy := make([]int, g.Len())
	for probe := 1; probe <= probes && g.Len() > 0; probe++ {
		lowest := random.IntN(g.Len())
		beside := []int{lowest}
		branches := float64(g.Len())
		weight := 0.0
		for size := 0; size < min(form.Most, probeDepth) && len(beside) > 0; size++ {
			branches *= float64(len(beside))
			sets += branches / probes
			at := random.IntN(len(beside))
			unit := beside[at]
			beside = beside[at+1:]
			weight += r.Weight(unit)
			if r.IsOverweight(weight) {
				break
			}
			for _, neighbour := range g.Neighbours(unit) {
				if neighbour > lowest && reachedBy[neighbour] != probe {
					reachedBy[neighbour] = probe
					beside = append(beside, neighbour)
				}
			}
		}
	}
	return sets
}
