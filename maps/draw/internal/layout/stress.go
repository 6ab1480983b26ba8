package layout

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"districts/solvers/graph"
)

// A drawing's stress is how far the distances in it are from those in the graph.
// It is lowered by stochastic gradient descent (Zheng, Pawar and Goodman, 2019):
//
//  1. Scatter the vertices at random.
//  2. Take the springs one at a time, and move both ends towards its length. They
//     never move past it, so no pace is too fast.
//  3. Repeat at a falling pace. Short springs are stiffer, so the early rounds
//     settle the overall form, and the late ones only the detail.
//
// Unlike the paper, the springs are shuffled only once. A large graph keeps only its
// edges and the springs to a few pivots.

const (
	// springBudget and leastPivots trade time against how well a large graph unfolds.
	springBudget = 300_000
	leastPivots  = 8
	// rounds trades time against the stress that is left.
	rounds = 24
	// lastPace is the share of its error that an edge mends in the last round. Less leaves less jitter.
	lastPace = 0.05
	// tiny keeps two vertices at one point from dividing by zero.
	tiny = 1e-12
)

// A spring wants two vertices as far apart as they are in the graph.
type spring struct{ a, b, length int32 }

// relax draws a connected graph.
func relax(g *graph.Graph, random *rand.Rand) orb.MultiPoint {
	springs, longest := springsOf(g, random)
	random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })

	points := make(orb.MultiPoint, g.Len())
	for v := range points {
		points[v] = orb.Point{random.Float64(), random.Float64()}
	}
	firstPace := float64(longest) * float64(longest) // at which even the longest spring gets its way
	for round := range rounds {
		pace := firstPace * math.Pow(lastPace/firstPace, float64(round)/(rounds-1))
		pullAll(points, springs, pace)
	}
	return points
}

func pullAll(points orb.MultiPoint, springs []spring, pace float64) {
	for _, s := range springs {
		a, b := &points[s.a], &points[s.b]
		dx, dy := a[0]-b[0], a[1]-b[1]
		distance := math.Sqrt(dx*dx + dy*dy + tiny)
		length := float64(s.length)
		strength := min(1, pace/(length*length))
		pull := strength * (1 - length/distance) / 2 // each end goes half the way
		a[0] -= pull * dx
		a[1] -= pull * dy
		b[0] += pull * dx
		b[1] += pull * dy
	}
}

// springsOf ties every vertex to its neighbours, and to pivots chosen at random.
func springsOf(g *graph.Graph, random *rand.Rand) (springs []spring, longest int32) {
	n := g.Len()
	pivots := min(n, max(leastPivots, springBudget/n))
	longest = 1
	for _, pivot := range random.Perm(n)[:pivots] {
		for v, distance := range distances(g, pivot) {
			longest = max(longest, distance)
			if distance > 1 {
				springs = append(springs, spring{int32(v), int32(pivot), distance})
			}
		}
	}
	for e := range graph.Edges(g) {
		springs = append(springs, spring{int32(e.A), int32(e.B), 1})
	}
	return springs, longest
}

// distances counts the edges from one vertex to each, breadth first.
func distances(g *graph.Graph, from int) []int32 {
	distance := make([]int32, g.Len())
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, w := range g.Neighbours(v) {
			if distance[w] == 0 && w != from {
				distance[w] = distance[v] + 1
				queue = append(queue, w)
			}
		}
	}
	return distance
}
