package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/grid"
	"districts/internal/parallel"
)

// A reprojected lattice bends and swells, so no one formula gives each shape its
// row and column. But it is still regular from each cell to the next:
//
//  1. Check that every shape is a tile (tile.go), of one kind and about one size.
//  2. Take the steps east and south from one of them.
//  3. Walk across the borders, and count the way to each neighbour in the steps
//     of the tile at hand, so that the distortion never adds up.
//
// The shapes are a lattice if every count is nearly whole, all ways to a tile
// agree on its cell, and no two tiles get the same cell.

// Raising these accepts harsher projections, and risks taking other maps for lattices.
const (
	maxAreaRatio          = 1.6  // between any tile and the usual one
	maxNeighbourAreaRatio = 1.12 // between two neighbours
	maxMiss               = 0.2  // of a neighbour from a whole step; rows of bricks miss by 0.5
)

const (
	// maxSteps is how far away an island may lie. It keeps rows and columns far from overflow.
	maxSteps = 1 << 24
	// islandSearch is how far up and down the file an island looks for a tile to
	// count from. More finds a nearer one, and is slower on a map of many islands.
	islandSearch = 1000
)

// A Placement is an affine map from a lattice's own plane to a map's coordinates.
type Placement [6]float64

// Apply maps a point.
func (p Placement) Apply(at orb.Point) orb.Point {
	return orb.Point{
		p[0]*at[0] + p[1]*at[1] + p[2],
		p[3]*at[0] + p[4]*at[1] + p[5],
	}
}

// Lattice recognises shapes that are the cells of a square or hexagonal
// lattice, even reprojected or with noise, given their borders. The placement
// is exact only for a lattice that has not been reprojected.
func (s Space) Lattice(shapes []orb.MultiPolygon, borders []Border) (*grid.Set, Placement, bool) {
	// One shape is enough to turn most maps away.
	if _, ok := tileOf(shapes[0]); !ok || len(borders) == 0 {
		return nil, Placement{}, false
	}
	tiles := make([]tile, len(shapes))
	parallel.Each(len(shapes), func(u int) {
		tiles[u], _ = tileOf(shapes[u]) // what is no tile lacks steps, and so is unlike the first
	})
	home := len(tiles) / 2
	usual := tiles[home]
	if !allAlike(tiles, usual) {
		return nil, Placement{}, false
	}

	b := basisOf(usual)
	cells, ok := walkTiles(tiles, borders, b)
	even := b.even(Plane, usual.middle) || b.even(s, usual.middle) // as drawn, or on the ground
	if !ok || !even {
		return nil, Placement{}, false
	}
	lattice := grid.Square
	if len(usual.steps) == 6 {
		lattice = grid.Hex
	}
	toOffsets(cells, lattice)
	return grid.New(lattice, cells), b.placement(lattice, cells[home], usual.middle), true
}

func allAlike(tiles []tile, usual tile) bool {
	for _, t := range tiles {
		if len(t.steps) != len(tiles[0].steps) {
			return false
		}
		if t.area > maxAreaRatio*usual.area || usual.area > maxAreaRatio*t.area {
			return false
		}
	}
	return true
}

// placement returns the map that turns the lattice's steps into b's, and puts the home cell at a point.
func (b basis) placement(lattice grid.Lattice, home grid.Cell, at orb.Point) Placement {
	below := grid.Cell{Row: home.Row + 1, Column: home.Column}
	if lattice == grid.Hex {
		below.Column += home.Row & 1
	}
	origin := lattice.Middle(home)
	down := minus(lattice.Middle(below), origin)
	// One along x becomes east. One along y becomes whatever makes down come out as south.
	up := orb.Point{
		(b.south[0] - down[0]*b.east[0]) / down[1],
		(b.south[1] - down[0]*b.east[1]) / down[1],
	}
	p := Placement{
		b.east[0], up[0], 0,
		b.east[1], up[1], 0,
	}
	shift := minus(at, p.Apply(origin))
	p[2], p[5] = shift[0], shift[1]
	return p
}

// A tileWalk numbers tiles in whole steps, from neighbour to neighbour.
type tileWalk struct {
	tiles      []tile
	neighbours [][]int32
	basis      basis

	cells  []grid.Cell // of each placed tile
	placed []bool
	taken  map[grid.Cell]bool
}

// walkTiles returns each tile's steps from the first, or false if the tiles are no lattice.
func walkTiles(tiles []tile, borders []Border, b basis) ([]grid.Cell, bool) {
	if cross(b.east, b.south) == 0 {
		return nil, false
	}
	w := tileWalk{
		tiles:      tiles,
		neighbours: make([][]int32, len(tiles)),
		basis:      b,
		cells:      make([]grid.Cell, len(tiles)),
		placed:     make([]bool, len(tiles)),
		taken:      make(map[grid.Cell]bool, len(tiles)),
	}
	for _, border := range borders {
		w.neighbours[border.A] = append(w.neighbours[border.A], int32(border.B))
		w.neighbours[border.B] = append(w.neighbours[border.B], int32(border.A))
	}
	for root := range tiles {
		if w.placed[root] {
			continue
		}
		if !w.placeIsland(root) {
			return nil, false
		}
	}
	return w.cells, true
}

// placeIsland places a tile, and then all that borders lead to from it, breadth first.
func (w *tileWalk) placeIsland(root int) bool {
	// Across open water the count need not be whole.
	cell, miss := w.cellFrom(w.nearestPlaced(root), root)
	if math.IsNaN(miss) || max(cell.Row, -cell.Row, cell.Column, -cell.Column) > maxSteps {
		return false
	}
	w.place(root, cell)
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		if w.taken[w.cells[u]] {
			return false
		}
		w.taken[w.cells[u]] = true
		for _, neighbour := range w.neighbours[u] {
			v := int(neighbour)
			cell, miss := w.cellFrom(u, v)
			whole := miss < maxMiss // false for NaN
			switch {
			case !whole, w.tiles[u].area > maxNeighbourAreaRatio*w.tiles[v].area:
				return false
			case !w.placed[v]:
				w.place(v, cell)
				queue = append(queue, v)
			case w.cells[v] != cell:
				return false
			}
		}
	}
	return true
}

func (w *tileWalk) place(u int, cell grid.Cell) {
	w.cells[u] = cell
	w.placed[u] = true
}

// cellFrom returns the cell of tile v as counted from tile u, and how far the count is from whole.
func (w *tileWalk) cellFrom(u, v int) (cell grid.Cell, miss float64) {
	displacement := minus(w.tiles[v].middle, w.tiles[u].middle)
	steps, miss := w.basis.at(w.tiles[u]).count(displacement)
	from := w.cells[u]
	return grid.Cell{Row: from.Row + steps.Row, Column: from.Column + steps.Column}, miss
}

// nearestPlaced looks only at the tiles close by in the file, which tend to be
// close by on the map. If none is placed, it returns the tile itself.
func (w *tileWalk) nearestPlaced(to int) int {
	nearest := to
	least := math.Inf(1)
	for u := max(0, to-islandSearch); u < min(len(w.tiles), to+islandSearch); u++ {
		distance := planar.DistanceSquared(w.tiles[u].middle, w.tiles[to].middle)
		if w.placed[u] && distance < least {
			nearest, least = u, distance
		}
	}
	return nearest
}

// toOffsets turns counts of steps into rows and columns from 0.
func toOffsets(cells []grid.Cell, lattice grid.Lattice) {
	top := slices.MinFunc(cells, func(a, b grid.Cell) int { return a.Row - b.Row }).Row
	for i := range cells {
		cells[i].Row -= top
		if lattice == grid.Hex {
			cells[i].Column += cells[i].Row / 2 // each step south went half a cell east
		}
	}
	left := slices.MinFunc(cells, func(a, b grid.Cell) int { return a.Column - b.Column }).Column
	for i := range cells {
		cells[i].Column -= left
	}
}
