// Package layout places the vertices of a graph that has no geometry.
package layout

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/solvers/graph"
)

// Spread places vertices so that distances follow those in the graph, with
// neighbours about 1 apart, and sets the components side by side.
func Spread(g graph.View) []orb.Point {
	type placed struct {
		graph.Piece
		points orb.MultiPoint
		box    orb.Bound
	}
	var pieces []placed
	area, random := 0.0, rand.New(rand.NewPCG(1, 1))
	for _, piece := range graph.Components(g) {
		points := level(relax(piece.Graph, random))
		box := points.Bound().Pad(0.5)
		pieces, area = append(pieces, placed{piece, points, box}), area+width(box)*height(box)
	}
	slices.SortStableFunc(pieces, func(a, b placed) int { return cmp.Compare(height(b.box), height(a.box)) })

	points := make([]orb.Point, g.Len())
	var x, y, shelf float64
	for _, piece := range pieces {
		if x > 0 && x+width(piece.box) > max(1.5*math.Sqrt(area), width(pieces[0].box)) {
			x, y, shelf = 0, y-shelf, 0
		}
		for v, p := range piece.points {
			points[piece.Origin[v]] = orb.Point{x + p[0] - piece.box.Left(), y + p[1] - piece.box.Top()}
		}
		x, shelf = x+width(piece.box), max(shelf, height(piece.box))
	}
	return points
}

func width(box orb.Bound) float64  { return box.Right() - box.Left() }
func height(box orb.Bound) float64 { return box.Top() - box.Bottom() }

// relax lowers stress by gradient descent, one pair at a time (Zheng, Pawar and
// Goodman, 2019). A large graph keeps only its edges and the pairs with a few pivots.
func relax(g *graph.Graph, random *rand.Rand) orb.MultiPoint {
	type pair struct{ a, b, distance int32 }
	n := g.Len()
	var pairs []pair
	var diameter int32 = 1
	for _, pivot := range random.Perm(n)[:min(n, max(8, 300_000/n))] {
		for v, distance := range distances(g, pivot) {
			if diameter = max(diameter, distance); distance > 1 {
				pairs = append(pairs, pair{int32(v), int32(pivot), distance})
			}
		}
	}
	for e := range graph.Edges(g) {
		pairs = append(pairs, pair{int32(e.A), int32(e.B), 1})
	}
	random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })

	points := make(orb.MultiPoint, n)
	for v := range points {
		points[v] = orb.Point{random.Float64(), random.Float64()}
	}
	const rounds = 24
	first := float64(diameter) * float64(diameter)
	for round := range rounds {
		pace := first * math.Pow(0.05/first, float64(round)/(rounds-1))
		for _, p := range pairs {
			a, b, want := &points[p.a], &points[p.b], float64(p.distance)
			dx, dy := a[0]-b[0], a[1]-b[1]
			pull := min(1, pace/(want*want)) * (1 - want/math.Sqrt(dx*dx+dy*dy+1e-12)) / 2
			a[0], a[1], b[0], b[1] = a[0]-pull*dx, a[1]-pull*dy, b[0]+pull*dx, b[1]+pull*dy
		}
	}
	return points
}

func distances(g *graph.Graph, from int) []int32 {
	distance := make([]int32, g.Len())
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g.Neighbours(queue[0]) {
			if distance[w] == 0 && w != from {
				distance[w], queue = distance[queue[0]]+1, append(queue, w)
			}
		}
	}
	return distance
}

// level turns points so that their long axis lies flat, as screens do.
func level(points orb.MultiPoint) orb.MultiPoint {
	middle, _ := planar.CentroidArea(points)
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p[0]-middle[0], p[1]-middle[1]
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range points {
		points[i] = orb.Point{p[0]*cos + p[1]*sin, p[1]*cos - p[0]*sin}
	}
	return points
}

// Spacing returns the usual distance from a vertex to its nearest neighbour,
// or less if the points are too crowded for that.
func Spacing(g graph.View, points []orb.Point) float64 {
	var gaps []float64
	for v, p := range points {
		gap := math.Inf(1)
		for _, w := range g.Neighbours(v) {
			gap = min(gap, planar.Distance(p, points[w]))
		}
		for w := 0; w < len(points) && len(points) <= 1000; w++ {
			if w != v {
				gap = min(gap, planar.Distance(p, points[w]))
			}
		}
		if gap > 0 && !math.IsInf(gap, 1) {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) == 0 {
		return 1
	}
	slices.Sort(gaps)
	box := orb.MultiPoint(points).Bound()
	return min(gaps[len(gaps)/2], 1.8*gaps[len(gaps)/10], 2*max(width(box), height(box))/math.Sqrt(float64(len(points))))
}
