// Package voronoi gives each of some points the part of the plane that is nearest to it.
//
// A point's cell starts as a disc, and is cut by the line halfway to each other point,
// the nearest first. A point more than twice as far as the cell's farthest corner
// cannot cut it, and nor can any farther one, so few are looked at.
package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/quadtree"
)

// A Cell is a convex ring, and the points whose cells it borders.
type Cell struct {
	Ring       orb.Ring
	Neighbours []int
}

// A site is a numbered point.
type site struct {
	at     orb.Point
	number int
}

func (s site) Point() orb.Point { return s.at }

// A corner of a cell knows what made the side that starts at it: another point's number, or rim.
type corner struct {
	at   orb.Point
	side int
}

const rim = -1

const (
	discSides = 16 // more are rounder, and make larger files
	firstLook = 12 // nearest points, which settle most cells
	// inlandReach is how many radii a cell may stretch if others then close it in. More fills lakes and bays too.
	inlandReach = 4
)

// Cells returns a cell for each point, and cuts those on the edge off at their radii. The points must differ.
func Cells(points []orb.Point, radii []float64) []Cell {
	tree := quadtree.New(orb.MultiPoint(points).Bound())
	for number, at := range points {
		tree.Add(site{at, number}) // it is within the bound
	}
	cells := make([]Cell, len(points))
	for number, at := range points {
		cell := &cells[number]
		corners := carve(tree, site{at, number}, inlandReach*radii[number])
		if !isInland(corners, at, points) {
			corners = carve(tree, site{at, number}, radii[number])
		}
		for _, c := range corners {
			cell.Ring = append(cell.Ring, c.at)
			if c.side != rim {
				cell.Neighbours = append(cell.Neighbours, c.side)
			}
		}
		cell.Ring = append(cell.Ring, cell.Ring[0])
	}
	return cells
}

// isInland reports whether other cells close one in, and not by a spike that reaches past their points.
func isInland(corners []corner, own orb.Point, points []orb.Point) bool {
	farthest := 0.0
	for _, c := range corners {
		if c.side == rim {
			return false
		}
		farthest = max(farthest, planar.Distance(own, points[c.side]))
	}
	return reach(corners, own) <= farthest
}

func carve(tree *quadtree.Quadtree, own site, radius float64) []corner {
	for wanted := firstLook; ; wanted *= 4 {
		corners := disc(own.at, radius)
		near := tree.KNearest(nil, own.at, wanted)
		for _, other := range near {
			if planar.Distance(own.at, other.Point()) > 2*reach(corners, own.at) {
				return corners
			}
			if other.Point() != own.at {
				corners = cut(corners, own.at, other.(site))
			}
		}
		if len(near) < wanted {
			return corners
		}
	}
}

func disc(middle orb.Point, radius float64) []corner {
	corners := make([]corner, discSides)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / discSides)
		corners[i] = corner{orb.Point{middle[0] + radius*cos, middle[1] + radius*sin}, rim}
	}
	return corners
}

func reach(corners []corner, from orb.Point) float64 {
	farthest := slices.MaxFunc(corners, func(a, b corner) int {
		return cmp.Compare(planar.DistanceSquared(from, a.at), planar.DistanceSquared(from, b.at))
	})
	return planar.Distance(from, farthest.at)
}

// cut keeps the part of a cell that is nearer its own point than another.
func cut(corners []corner, own orb.Point, other site) (kept []corner) {
	x, y := other.at[0]-own[0], other.at[1]-own[1]
	beyond := func(p orb.Point) float64 { return (p[0]-own[0]-x/2)*x + (p[1]-own[1]-y/2)*y }
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		a, b := beyond(from.at), beyond(to.at)
		if a <= 0 {
			kept = append(kept, from)
		}
		if (a <= 0) == (b <= 0) {
			continue
		}
		part := a / (a - b)
		crossing := corner{orb.Point{
			from.at[0] + part*(to.at[0]-from.at[0]),
			from.at[1] + part*(to.at[1]-from.at[1]),
		}, from.side}
		if a <= 0 { // going out, so the next side is the new one
			crossing.side = other.number
		}
		kept = append(kept, crossing)
	}
	return kept
}
