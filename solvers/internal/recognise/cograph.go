package recognise

import (
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
)

// A Merge is an inner node of a cotree. Nodes 0 to n-1 are the vertices, and
// merge i is node n+i, so children come before their parents.
type Merge struct {
	Left, Right int
	// Join makes every vertex on the left adjacent to every one on the right.
	Join bool
}

// Cograph builds a cotree by merging twins, vertices with the same neighbours,
// until one vertex is left. Twins are found by sums of random weights: a merged
// vertex takes both weights, so no other vertex's sum changes.
func Cograph(g *graph.Graph) ([]Merge, *Obstacle) {
	n := g.Len()
	t := newTwinFinder(g)
	node := identity(n) // by vertex: the cotree node that it now stands for
	var merges []Merge
	for queue := identity(n); len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		twin := t.pairOrWait(v)
		if twin == none {
			continue
		}
		if g.Degree(twin) < g.Degree(v) {
			v, twin = twin, v // the longer row is read for the last time
		}
		join := g.Adjacent(v, twin)
		t.absorb(v, twin, join)
		merges = append(merges, Merge{node[v], node[twin], join})
		node[v] = n + len(merges) - 1
		queue = append(queue, v)
	}
	if len(merges) < n-1 {
		return nil, pathOfFour(g)
	}
	return merges, nil
}

// A twinFinder holds the vertices that have no twin yet, by the sums of their neighbours' weights.
type twinFinder struct {
	g       *graph.Graph
	weight  []uint64
	around  []uint64 // by vertex: the sum
	gone    []bool
	waiting map[uint64]int
}

func newTwinFinder(g *graph.Graph) *twinFinder {
	n := g.Len()
	t := &twinFinder{
		g:       g,
		weight:  make([]uint64, n),
		around:  make([]uint64, n),
		gone:    make([]bool, n),
		waiting: make(map[uint64]int, n),
	}
	random := rand.NewPCG(1, 1)
	for v := range n {
		t.weight[v] = random.Uint64()
		for _, w := range g.Neighbours(v) {
			t.around[w] += t.weight[v]
		}
	}
	return t
}

// keys returns the sum without v, which twins that are apart share, and with v, which adjacent twins share.
func (t *twinFinder) keys(v int) [2]uint64 {
	return [2]uint64{t.around[v], ^(t.around[v] + t.weight[v])}
}

// pairOrWait takes out a waiting twin of v. If there is none, v waits in turn.
func (t *twinFinder) pairOrWait(v int) int {
	twin := none
	for _, key := range t.keys(v) {
		if other, ok := t.waiting[key]; ok && t.areTwins(v, other) {
			twin = other
		}
	}
	if twin == none {
		for _, key := range t.keys(v) {
			t.waiting[key] = v
		}
		return none
	}
	for _, key := range t.keys(twin) {
		delete(t.waiting, key)
	}
	return twin
}

// areTwins compares the neighbours themselves, since sums can agree by chance.
func (t *twinFinder) areTwins(a, b int) bool {
	ignored := func(w int) bool { return t.gone[w] || w == a || w == b }
	others := func(v int) []int { return slices.DeleteFunc(slices.Clone(t.g.Neighbours(v)), ignored) }
	return slices.Equal(others(a), others(b))
}

// absorb lets v stand for its twin too.
func (t *twinFinder) absorb(v, twin int, adjacent bool) {
	t.weight[v] += t.weight[twin]
	if adjacent {
		t.around[v] -= t.weight[twin]
	}
	t.gone[twin] = true
}

// witnessEffort is about how many neighbours pathOfFour looks at. More names the
// units on more maps, and delays every refusal that cannot.
const witnessEffort = 1_000_000

// pathOfFour looks for a witness, but not for long.
func pathOfFour(g *graph.Graph) *Obstacle {
	effort := witnessEffort
	for e := range graph.Edges(g) {
		before, after := private(g, e.A, e.B), private(g, e.B, e.A)
		effort -= g.Degree(e.A) + g.Degree(e.B)
		if effort < 0 {
			break
		}
		for _, first := range before {
			for _, last := range after {
				effort--
				if !g.Adjacent(first, last) {
					return &Obstacle{"form a path of four with no shortcut", []int{first, e.A, e.B, last}}
				}
			}
		}
	}
	return &Obstacle{Why: "has a path of four units with no shortcut"}
}
