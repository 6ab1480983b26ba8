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
	n, random := g.Len(), rand.NewPCG(1, 1)
	weight, around := make([]uint64, n), make([]uint64, n)
	node, queue, gone := make([]int, n), make([]int, n), make([]bool, n)
	for v := range n {
		weight[v], node[v], queue[v] = random.Uint64(), v, v
		for _, w := range g.Neighbours(v) {
			around[w] += weight[v]
		}
	}
	// A vertex waits under two keys: its sum without itself, and with.
	keys := func(v int) [2]uint64 { return [2]uint64{around[v], ^(around[v] + weight[v])} }
	waiting := make(map[uint64]int, n)
	var merges []Merge
	for ; len(queue) > 0; queue = queue[1:] {
		v, twin := queue[0], none
		for _, key := range keys(v) {
			if other, ok := waiting[key]; ok && areTwins(g, gone, v, other) {
				twin = other
			}
		}
		if twin == none {
			waiting[keys(v)[0]], waiting[keys(v)[1]] = v, v
			continue
		}
		delete(waiting, keys(twin)[0])
		delete(waiting, keys(twin)[1])
		if g.Degree(twin) < g.Degree(v) {
			v, twin = twin, v // the longer row is read for the last time
		}
		join := g.Adjacent(v, twin)
		if weight[v] += weight[twin]; join {
			around[v] -= weight[twin]
		}
		merges = append(merges, Merge{node[v], node[twin], join})
		node[v], gone[twin], queue = n+len(merges)-1, true, append(queue, v)
	}
	if len(merges) < n-1 {
		return nil, pathOfFour(g)
	}
	return merges, nil
}

func areTwins(g *graph.Graph, gone []bool, a, b int) bool {
	others := func(v int) []int {
		return slices.DeleteFunc(slices.Clone(g.Neighbours(v)), func(w int) bool { return gone[w] || w == a || w == b })
	}
	return slices.Equal(others(a), others(b))
}

// pathOfFour looks for a witness, but not for long.
func pathOfFour(g *graph.Graph) *Obstacle {
	effort := 1_000_000
	for e := range graph.Edges(g) {
		before, after := private(g, e.A, e.B), private(g, e.B, e.A)
		if effort -= g.Degree(e.A) + g.Degree(e.B); effort < 0 {
			break
		}
		for _, first := range before {
			if at := slices.IndexFunc(after, func(last int) bool { effort--; return !g.Adjacent(first, last) }); at >= 0 {
				return &Obstacle{"form a path of four with no shortcut", []int{first, e.A, e.B, after[at]}}
			}
		}
	}
	return &Obstacle{Why: "has a path of four units with no shortcut"}
}
