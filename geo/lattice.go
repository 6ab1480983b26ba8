package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/grid"
)

// A Placement is an affine map from a lattice's own plane to a map's coordinates.
type Placement [6]float64

// Apply maps a point.
func (p Placement) Apply(at orb.Point) orb.Point {
	return orb.Point{p[0]*at[0] + p[1]*at[1] + p[2], p[3]*at[0] + p[4]*at[1] + p[5]}
}

// A tile is a shape with four or six corners, and opposite sides alike.
type tile struct {
	middle orb.Point
	area   float64
	// steps lead to its neighbours, one for each side.
	steps []orb.Point
}

func minus(a, b orb.Point) orb.Point { return orb.Point{a[0] - b[0], a[1] - b[1]} }
func cross(a, b orb.Point) float64   { return a[0]*b[1] - a[1]*b[0] }

func tileOf(shape orb.MultiPolygon) (t tile, ok bool) {
	if len(shape) != 1 || len(shape[0]) != 1 {
		return t, false
	}
	ring := shape[0][0]
	t.middle, t.area = planar.CentroidArea(ring)
	t.area = math.Abs(t.area)
	slack := 0.03 * math.Sqrt(t.area)
	corners := slices.CompactFunc(slices.Clone(ring), func(a, b orb.Point) bool { return planar.Distance(a, b) <= slack/10 })
	corners = corners[:len(corners)-1]
	for at := len(corners) - 1; at >= 0 && len(corners) > 3; at-- {
		if planar.DistanceFromSegment(corners[(at+len(corners)-1)%len(corners)], corners[(at+1)%len(corners)], corners[at]) < slack/3 {
			corners = slices.Delete(corners, at, at+1)
		}
	}
	n := len(corners)
	for i := 0; i < n && (n == 4 || n == 6); i++ {
		a, b, opposite := minus(corners[i], t.middle), minus(corners[(i+1)%n], t.middle), minus(corners[(i+n/2)%n], t.middle)
		if math.Hypot(a[0]+opposite[0], a[1]+opposite[1]) > 2*slack {
			return t, false
		}
		t.steps = append(t.steps, orb.Point{a[0] + b[0], a[1] + b[1]})
	}
	return t, t.steps != nil && t.area > 0
}

// A basis is the step to the next cell of a row, and a step to the row below:
// for hexagons, the one down and to the right.
type basis struct{ east, south orb.Point }

func basisOf(t tile) basis {
	steps := slices.Clone(t.steps)
	angle := func(p orb.Point) float64 { return math.Atan2(p[1], p[0]) }
	east := slices.MinFunc(steps, func(a, b orb.Point) int { return cmp.Compare(math.Abs(angle(a)), math.Abs(angle(b))) })
	steps = slices.DeleteFunc(steps, func(p orb.Point) bool { return cross(east, p) > -t.area/2 })
	if len(steps) == 0 {
		return basis{}
	}
	return basis{east, slices.MaxFunc(steps, func(a, b orb.Point) int { return cmp.Compare(angle(a), angle(b)) })}
}

// at returns a tile's own steps that are most like b's.
func (b basis) at(t tile) basis {
	like := func(step orb.Point) orb.Point {
		return slices.MinFunc(t.steps, func(p, q orb.Point) int {
			return cmp.Compare(planar.DistanceSquared(p, step), planar.DistanceSquared(q, step))
		})
	}
	return basis{like(b.east), like(b.south)}
}

// count returns a displacement in whole steps, and how far it is from whole.
func (b basis) count(d orb.Point) (steps grid.Cell, miss float64) {
	column, row := cross(d, b.south)/cross(b.east, b.south), cross(b.east, d)/cross(b.east, b.south)
	return grid.Cell{Row: int(math.Round(row)), Column: int(math.Round(column))}, max(math.Abs(row-math.Round(row)), math.Abs(column-math.Round(column)))
}

// even reports whether the steps are about as long as each other, as drawn or on the ground.
func (b basis) even(space Space, at orb.Point) bool {
	return slices.ContainsFunc([]Space{Plane, space}, func(s Space) bool {
		r := ruler{space: s}
		ratio := r.length(at, minus(at, b.east)) / r.length(at, minus(at, b.south))
		return ratio > 0.7 && ratio < 1/0.7
	})
}

// Lattice recognises shapes that are the cells of a square or hexagonal
// lattice, even reprojected or with noise, given their borders. The placement
// is exact only for a lattice that has not been reprojected.
func (s Space) Lattice(shapes []orb.MultiPolygon, borders []Border) (*grid.Set, Placement, bool) {
	if _, ok := tileOf(shapes[0]); !ok || len(borders) == 0 {
		return nil, Placement{}, false
	}
	tiles := make([]tile, len(shapes))
	inParallel(len(shapes), func(u int) { tiles[u], _ = tileOf(shapes[u]) })
	usual := tiles[len(tiles)/2]
	if slices.ContainsFunc(tiles, func(t tile) bool {
		return len(t.steps) != len(tiles[0].steps) || t.area > 1.6*usual.area || usual.area > 1.6*t.area
	}) {
		return nil, Placement{}, false
	}
	b, lattice := basisOf(usual), grid.Square
	if len(usual.steps) == 6 {
		lattice = grid.Hex
	}
	cells, ok := walkTiles(tiles, borders, b)
	if !ok || !b.even(s, usual.middle) {
		return nil, Placement{}, false
	}
	toOffsets(cells, lattice)

	// The usual tile and the two steps from it fix the placement.
	home := cells[len(tiles)/2]
	below := grid.Cell{Row: home.Row + 1, Column: home.Column}
	if lattice == grid.Hex {
		below.Column += home.Row & 1
	}
	origin, down := lattice.Middle(home), minus(lattice.Middle(below), lattice.Middle(home))
	p := Placement{b.east[0], (b.south[0] - down[0]*b.east[0]) / down[1], 0, b.east[1], (b.south[1] - down[0]*b.east[1]) / down[1], 0}
	shift := minus(usual.middle, p.Apply(origin))
	p[2], p[5] = shift[0], shift[1]
	return grid.New(lattice, cells), p, true
}

// walkTiles numbers tiles in whole steps, from neighbour to neighbour, so that
// a reprojection's slow distortion never adds up.
func walkTiles(tiles []tile, borders []Border, b basis) ([]grid.Cell, bool) {
	if cross(b.east, b.south) == 0 {
		return nil, false
	}
	near := make([][]int32, len(tiles))
	for _, border := range borders {
		near[border.A], near[border.B] = append(near[border.A], int32(border.B)), append(near[border.B], int32(border.A))
	}
	cells, placed, taken := make([]grid.Cell, len(tiles)), make([]bool, len(tiles)), make(map[grid.Cell]bool, len(tiles))
	from := func(u, v int) (grid.Cell, float64) {
		steps, miss := b.at(tiles[u]).count(minus(tiles[v].middle, tiles[u].middle))
		return grid.Cell{Row: cells[u].Row + steps.Row, Column: cells[u].Column + steps.Column}, miss
	}
	for root := range tiles {
		if placed[root] {
			continue
		}
		cell, miss := from(nearestPlaced(tiles, placed, root), root)
		if cells[root] = cell; math.IsNaN(miss) || max(cell.Row, -cell.Row, cell.Column, -cell.Column) > 1<<24 {
			return nil, false
		}
		placed[root] = true
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			u := queue[0]
			if taken[cells[u]] {
				return nil, false
			}
			taken[cells[u]] = true
			for _, v := range near[u] {
				cell, miss := from(u, int(v))
				if !(miss < 0.2) || placed[v] && cells[v] != cell || tiles[u].area > 1.12*tiles[v].area {
					return nil, false
				} else if !placed[v] {
					cells[v], placed[v], queue = cell, true, append(queue, int(v))
				}
			}
		}
	}
	return cells, true
}

// nearestPlaced looks only at the tiles just before, which files keep near.
func nearestPlaced(tiles []tile, placed []bool, to int) int {
	best, least := to, math.Inf(1)
	for u := max(0, to-1000); u < min(len(tiles), to+1000); u++ {
		if distance := planar.DistanceSquared(tiles[u].middle, tiles[to].middle); placed[u] && distance < least {
			best, least = u, distance
		}
	}
	return best
}

// toOffsets turns counts of steps into rows and columns from 0.
func toOffsets(cells []grid.Cell, lattice grid.Lattice) {
	top := slices.MinFunc(cells, func(a, b grid.Cell) int { return a.Row - b.Row }).Row
	for i := range cells {
		if cells[i].Row -= top; lattice == grid.Hex {
			cells[i].Column += cells[i].Row / 2
		}
	}
	left := slices.MinFunc(cells, func(a, b grid.Cell) int { return a.Column - b.Column }).Column
	for i := range cells {
		cells[i].Column -= left
	}
}
