package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/grid"
)

// A shape can be the cell of a lattice if it has four or six corners, each
// opposite another through its middle. Such a shape tiles the plane, and the
// neighbour across a side lies twice as far away as the middle of that side.

const (
	// cornerNoise is how far a corner may stray, as a share of the tile's width.
	// More forgives coarser coordinates, and takes more odd shapes for tiles.
	cornerNoise = 0.03
	// Points this many times nearer than the noise are one corner.
	repeatFineness = 10
	// A point this many times nearer than the noise to a side is no corner.
	straightFineness = 3
	// leastEvenness is the shortest that one step may be, as a share of the other.
	// Less accepts more stretched lattices, which are then drawn as regular ones.
	leastEvenness = 0.7
)

// A tile is a shape with four or six corners, and opposite sides alike.
type tile struct {
	middle orb.Point
	area   float64
	// steps lead to its neighbours, one for each side.
	steps []orb.Point
}

func plus(a, b orb.Point) orb.Point  { return orb.Point{a[0] + b[0], a[1] + b[1]} }
func minus(a, b orb.Point) orb.Point { return orb.Point{a[0] - b[0], a[1] - b[1]} }
func cross(a, b orb.Point) float64   { return a[0]*b[1] - a[1]*b[0] }
func angle(p orb.Point) float64      { return math.Atan2(p[1], p[0]) }

func tileOf(shape orb.MultiPolygon) (t tile, ok bool) {
	if len(shape) != 1 || len(shape[0]) != 1 {
		return t, false
	}
	ring := shape[0][0]
	t.middle, t.area = planar.CentroidArea(ring)
	t.area = math.Abs(t.area)
	noise := cornerNoise * math.Sqrt(t.area)
	corners := cornersOf(ring, noise)
	n := len(corners)
	if n != 4 && n != 6 {
		return t, false
	}
	for i := range corners {
		corner := minus(corners[i], t.middle)
		next := minus(corners[(i+1)%n], t.middle)
		opposite := minus(corners[(i+n/2)%n], t.middle)
		if math.Hypot(corner[0]+opposite[0], corner[1]+opposite[1]) > 2*noise {
			return t, false
		}
		t.steps = append(t.steps, plus(corner, next))
	}
	return t, t.area > 0
}

// cornersOf drops the points of a ring that repeat another, or lie along a side.
func cornersOf(ring orb.Ring, noise float64) []orb.Point {
	corners := slices.CompactFunc(slices.Clone(ring), func(a, b orb.Point) bool {
		return planar.Distance(a, b) <= noise/repeatFineness
	})
	corners = corners[:len(corners)-1] // the last closes the ring
	for at := len(corners) - 1; at >= 0 && len(corners) > 3; at-- {
		before := corners[(at+len(corners)-1)%len(corners)]
		after := corners[(at+1)%len(corners)]
		if planar.DistanceFromSegment(before, after, corners[at]) < noise/straightFineness {
			corners = slices.Delete(corners, at, at+1)
		}
	}
	return corners
}

// stepLike returns the tile's own step that is most like the given one.
func (t tile) stepLike(step orb.Point) orb.Point {
	return slices.MinFunc(t.steps, func(p, q orb.Point) int {
		return cmp.Compare(planar.DistanceSquared(p, step), planar.DistanceSquared(q, step))
	})
}

// A basis is the step to the next cell of a row, and a step to the row below:
// for hexagons, the one down and to the right.
type basis struct{ east, south orb.Point }

// basisOf returns the zero basis if no step leads down.
func basisOf(t tile) basis {
	east := slices.MinFunc(t.steps, func(a, b orb.Point) int {
		return cmp.Compare(math.Abs(angle(a)), math.Abs(angle(b)))
	})
	// With east, a step spans the tile's area if it leads up, nothing if it
	// stays in the row, and minus the area if it leads down.
	downward := slices.DeleteFunc(slices.Clone(t.steps), func(step orb.Point) bool {
		return cross(east, step) > -t.area/2
	})
	if len(downward) == 0 {
		return basis{}
	}
	south := slices.MaxFunc(downward, func(a, b orb.Point) int { return cmp.Compare(angle(a), angle(b)) })
	return basis{east, south}
}

// at returns a tile's own steps that are most like b's.
func (b basis) at(t tile) basis { return basis{t.stepLike(b.east), t.stepLike(b.south)} }

// count returns a displacement in whole steps, and how far it is from whole.
func (b basis) count(displacement orb.Point) (steps grid.Cell, miss float64) {
	// Cramer's rule solves displacement = columns·east + rows·south.
	determinant := cross(b.east, b.south)
	columns := cross(displacement, b.south) / determinant
	rows := cross(b.east, displacement) / determinant
	wholeRows, wholeColumns := math.Round(rows), math.Round(columns)
	miss = max(math.Abs(rows-wholeRows), math.Abs(columns-wholeColumns))
	return grid.Cell{Row: int(wholeRows), Column: int(wholeColumns)}, miss
}

// even reports whether the steps from a point are about as long as each other.
func (b basis) even(space Space, at orb.Point) bool {
	r := ruler{space: space}
	ratio := r.length(at, minus(at, b.east)) / r.length(at, minus(at, b.south))
	return ratio > leastEvenness && ratio < 1/leastEvenness
}
