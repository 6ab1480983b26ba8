// Package layout places the vertices of a graph that has no geometry.
//
// Each component is drawn as if a spring joined every two vertices, as long as the
// shortest path between them (stress.go). It is then turned to lie flat, and the
// components are set on shelves, the tallest first. The seed is fixed, so a graph
// always gets the same picture.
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

// shelfAspect is a shelf's length, in sides of a square as large as all components. More suits wider screens.
const shelfAspect = 1.5

// A drawing is one component, laid out by itself.
type drawing struct {
	graph.Piece
	points orb.MultiPoint
	box    orb.Bound
}

// Spread places vertices so that distances follow those in the graph, with
// neighbours about 1 apart, and sets the components side by side.
func Spread(g graph.View) []orb.Point {
	random := rand.New(rand.NewPCG(1, 1))
	var drawings []drawing
	area := 0.0
	for _, piece := range graph.Components(g) {
		points := level(relax(piece.Graph, random))
		box := points.Bound().Pad(0.5) // so that components are 1 apart too
		drawings = append(drawings, drawing{piece, points, box})
		area += width(box) * height(box)
	}
	slices.SortStableFunc(drawings, func(a, b drawing) int { return cmp.Compare(height(b.box), height(a.box)) })

	points := make([]orb.Point, g.Len())
	var corner orb.Point // the top left of the next drawing
	shelfHeight := 0.0
	for _, d := range drawings {
		shelfLength := max(shelfAspect*math.Sqrt(area), width(drawings[0].box))
		if corner[0] > 0 && corner[0]+width(d.box) > shelfLength {
			corner = orb.Point{0, corner[1] - shelfHeight}
			shelfHeight = 0
		}
		for v, p := range d.points {
			points[d.Origin[v]] = orb.Point{corner[0] + p[0] - d.box.Left(), corner[1] + p[1] - d.box.Top()}
		}
		corner[0] += width(d.box)
		shelfHeight = max(shelfHeight, height(d.box))
	}
	return points
}

func width(box orb.Bound) float64  { return box.Right() - box.Left() }
func height(box orb.Bound) float64 { return box.Top() - box.Bottom() }

// level turns points so that their long axis lies flat, as screens do.
// That axis is the principal one of their covariance.
func level(points orb.MultiPoint) orb.MultiPoint {
	middle, _ := planar.CentroidArea(points)
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p[0]-middle[0], p[1]-middle[1]
		xx += x * x
		xy += x * y
		yy += y * y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range points {
		points[i] = orb.Point{p[0]*cos + p[1]*sin, p[1]*cos - p[0]*sin}
	}
	return points
}

const (
	// maxAllPairs is the most points among which every pair is measured. That also
	// sees crowding by vertices that are no neighbours, but takes quadratic time.
	maxAllPairs = 1000
	// The spacing is at most these multiples of the gap in the most crowded tenth, and of
	// the gap if the points were spread evenly. More gives larger discs, and more that overlap.
	overCrowdedGap = 1.8
	overEvenGap    = 2
)

// Spacing returns the usual distance from a vertex to its nearest neighbour,
// or less if the points are too crowded for that.
func Spacing(g graph.View, points []orb.Point) float64 {
	var gaps []float64
	for v := range points {
		gap := nearestGap(g, points, v)
		if gap > 0 && !math.IsInf(gap, 1) {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) == 0 {
		return 1
	}
	slices.Sort(gaps)
	median := gaps[len(gaps)/2]
	crowded := gaps[len(gaps)/10]
	box := orb.MultiPoint(points).Bound()
	even := max(width(box), height(box)) / math.Sqrt(float64(len(points)))
	return min(median, overCrowdedGap*crowded, overEvenGap*even)
}

// nearestGap is infinite if there is no vertex to measure to.
func nearestGap(g graph.View, points []orb.Point, v int) float64 {
	gap := math.Inf(1)
	for _, w := range g.Neighbours(v) {
		gap = min(gap, planar.Distance(points[v], points[w]))
	}
	if len(points) > maxAllPairs {
		return gap
	}
	for w := range points {
		if w != v {
			gap = min(gap, planar.Distance(points[v], points[w]))
		}
	}
	return gap
}
