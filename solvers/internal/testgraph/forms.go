package testgraph

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
)

// A Question is every rule at once, for exhaustive search to answer.
type Question struct {
	Least, Most     int
	Connected       bool
	Districts       int // 0 for any number
	Together, Apart []graph.Edge
	Centers         []int
	// Weights is nil, or each district's sum lies from MinWeight to MaxWeight.
	Weights              []float64
	MinWeight, MaxWeight float64
}

// RandomQuestion draws sizes and a shape for n vertices, and now and then each other rule.
func RandomQuestion(n int, random *rand.Rand) Question {
	q := Question{Least: 1 + random.IntN(4), Connected: random.IntN(2) == 0}
	q.Most = q.Least + random.IntN(4)
	sometimes := func() bool { return random.IntN(4) == 0 }
	pair := func() []graph.Edge {
		order := random.Perm(n)
		return []graph.Edge{{A: order[0], B: order[1]}}
	}
	if random.IntN(2) == 0 {
		q.Districts = max(1, n/q.Most+random.IntN(3))
	}
	if n > 1 && sometimes() {
		q.Together = pair()
	}
	if n > 1 && sometimes() {
		q.Apart = pair()
	}
	for n > 0 && sometimes() {
		q.Centers = append(q.Centers, random.IntN(n))
	}
	if sometimes() {
		for range n {
			q.Weights = append(q.Weights, float64(random.IntN(10)))
		}
		q.MinWeight = float64(random.IntN(4 * q.Least))
		q.MaxWeight = q.MinWeight + float64(3+random.IntN(6*q.Most))
	}
	return q
}

// Allowed returns the districts that the question allows, and the vertices that it needs placed.
func (q Question) Allowed(g *graph.Graph) (districts []Set, required Set) {
	for set := Set(1); set < 1<<g.Len(); set++ {
		if q.Least <= set.Len() && set.Len() <= q.Most && q.hasShape(g, set) && q.keepsRules(set) {
			districts = append(districts, set)
		}
	}
	for _, pair := range q.Together {
		required |= SetOf(pair.A, pair.B)
	}
	return districts, required | SetOf(q.Centers...)
}

func (q Question) hasShape(g *graph.Graph, set Set) bool {
	centers := (set & SetOf(q.Centers...)).Vertices()
	switch {
	case len(centers) > 1:
		return false
	case q.Connected:
		return set.isConnected(g)
	case len(centers) == 0:
		centers = set.Vertices()
	}
	return slices.ContainsFunc(centers, func(center int) bool { return set.centeredOn(g, center) })
}

func (q Question) keepsRules(set Set) bool {
	isParted := func(pair graph.Edge) bool { return set.Has(pair.A) != set.Has(pair.B) }
	isJoined := func(pair graph.Edge) bool { return set.Has(pair.A) && set.Has(pair.B) }
	if slices.ContainsFunc(q.Together, isParted) || slices.ContainsFunc(q.Apart, isJoined) {
		return false
	}
	if q.Weights == nil {
		return true
	}
	weight := 0.0
	for _, v := range set.Vertices() {
		weight += q.Weights[v]
	}
	return q.MinWeight <= weight && weight <= q.MaxWeight
}

// Len returns the number of vertices in the set.
func (s Set) Len() int { return bits.OnesCount32(uint32(s)) }

func (s Set) isConnected(g *graph.Graph) bool {
	reached := s.lowest()
	for range s.Len() {
		for _, v := range reached.Vertices() {
			reached |= s & SetOf(g.Neighbours(v)...)
		}
	}
	return reached == s
}

// Partitions lists every partition of g that the question allows.
func (q Question) Partitions(g *graph.Graph) [][]Set {
	districts, _ := q.Allowed(g)
	wrongNumber := func(plan []Set) bool { return q.Districts > 0 && len(plan) != q.Districts }
	return slices.DeleteFunc(Partitions(g.Len(), districts), wrongNumber)
}

// FewestLeftovers returns the fewest vertices left over by any plan of these
// districts that places every required one, or -1 if there is no such plan.
func (q Question) FewestLeftovers(n int, districts []Set, required Set) int {
	type state struct {
		free Set
		room int // for more districts
	}
	none := n + 1
	known := map[state]int{}
	var fewest func(state) int
	fewest = func(s state) int {
		best, ok := known[s]
		if ok || s.free == 0 {
			return best
		}
		lowest := s.free.lowest()
		best = none
		if lowest&required == 0 {
			best = min(none, 1+fewest(state{s.free ^ lowest, s.room}))
		}
		for _, district := range districts {
			if s.room > 0 && district&lowest != 0 && district&s.free == district {
				best = min(best, fewest(state{s.free ^ district, s.room - 1}))
			}
		}
		known[s] = best
		return best
	}
	start := state{1<<n - 1, n}
	if q.Districts > 0 {
		start.room = q.Districts
	}
	if best := fewest(start); best < none {
		return best
	}
	return -1
}
