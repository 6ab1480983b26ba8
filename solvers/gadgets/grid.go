package gadgets

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"districts/grid"
	"districts/solvers"
	"districts/solvers/gadgets/internal/rectilinear"
	"districts/solvers/graph"
)

// A wire whose cells are a multiple of three acts as the edge that it replaces.
// Left alone, it splits into threes and asks nothing of its ends. If the vertex at
// one end takes its first cell, the threes shift along and take the vertex at the
// other end. So the cells have a partition exactly when the source has.

// ErrNotPlanar refuses a source that cannot be drawn without a crossing.
var ErrNotPlanar = errors.New("the source is not planar")

// A DegreeError refuses a source with more than three edges at a vertex.
type DegreeError struct{ Vertex, Degree int }

func (e *DegreeError) Error() string {
	return fmt.Sprintf("vertex %d has degree %d, and the most is 3", e.Vertex, e.Degree)
}

// The paper scales its drawing by six both ways. These are the least that keep
// cells apart, level runs a multiple of three long, and room for the bends.
const (
	columnScale = 3
	rowScale    = 4
)

// maxCells keeps a gadget within what can be loaded again.
const maxCells = 10_000_000

// Grid reduces size 3 on a planar graph of degree at most 3 to size 3 on a grid
// of degree at most 3 (Theorem 8). Each vertex becomes a cell, and each edge a
// wire of cells whose count is a multiple of three. Units are in reading order.
func Grid(source *graph.Graph) (*Gadget, error) {
	for v := range source.Len() {
		if source.Degree(v) > 3 {
			return nil, &DegreeError{v, source.Degree(v)}
		}
	}
	c := circuit{vertices: make([]grid.Cell, source.Len())}
	for _, piece := range graph.Components(source) {
		drawing, ok := rectilinear.Draw(piece.Graph)
		if !ok {
			return nil, ErrNotPlanar
		}
		fits := c.lay(piece, drawing)
		if !fits {
			return nil, fmt.Errorf("the gadget would have more than %d cells", maxCells)
		}
	}
	return c.gadget(source), nil
}

// A circuit is the cells laid so far.
type circuit struct {
	vertices []grid.Cell
	wires    []wire
	cells    int
	left     int // the column where the next component starts
}

// A wire runs from the cell after A's to the cell before B's.
type wire struct {
	graph.Edge
	cells []grid.Cell
}

// lay adds a component to the right of the others, and reports whether the cells stay within maxCells.
func (c *circuit) lay(piece graph.Piece, drawing rectilinear.Drawing) bool {
	right := c.left
	columnOf := func(a, b int) int { return c.left + columnScale*drawing.Column(a, b) }
	for v := range piece.Len() {
		// A vertex's line is trimmed to its edges, and its cell is where the middle one meets it.
		columns := []int{c.left}
		if piece.Degree(v) > 0 {
			columns = nil
		}
		for _, w := range piece.Neighbours(v) {
			columns = append(columns, columnOf(v, w))
		}
		slices.Sort(columns)
		c.vertices[piece.Origin[v]] = grid.Cell{Row: rowScale * drawing.Row[v], Column: columns[len(columns)/2]}
		right = max(right, columns[len(columns)-1])
	}
	for e := range graph.Edges(piece) {
		a, b := piece.Origin[e.A], piece.Origin[e.B]
		if c.vertices[a].Row > c.vertices[b].Row {
			a, b = b, a
		}
		cells := route(c.vertices[a], c.vertices[b], columnOf(e.A, e.B))
		c.wires = append(c.wires, wire{graph.Edge{A: a, B: b}, cells})
		c.cells += len(cells)
		if c.cells > maxCells {
			return false
		}
	}
	c.left = right + columnScale
	return true
}

// route runs along the top vertex's line, down a column, and along the bottom
// vertex's line. Each bend in the column adds two cells.
func route(top, bottom grid.Cell, column int) (cells []grid.Cell) {
	at := top
	walk := func(row, column int) {
		for at.Row != row || at.Column != column {
			at.Row += cmp.Compare(row, at.Row)
			at.Column += cmp.Compare(column, at.Column)
			cells = append(cells, at)
		}
	}
	walk(top.Row, column)
	bends := (bottom.Row - top.Row - 1) % 3 // adding two cells for each one over makes a multiple of three
	for range bends {
		walk(at.Row+2, column)
		walk(at.Row, column+1)
		walk(at.Row+2, column+1)
		walk(at.Row, column)
	}
	walk(bottom.Row, column)
	walk(bottom.Row, bottom.Column)
	return cells[:len(cells)-1]
}

// gadget numbers the cells in reading order, and gives each its role.
func (c *circuit) gadget(source *graph.Graph) *Gadget {
	cells := slices.Clone(c.vertices)
	for _, w := range c.wires {
		cells = append(cells, w.cells...)
	}
	slices.SortFunc(cells, func(a, b grid.Cell) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) })
	set := grid.New(grid.Square, cells)
	g := &Gadget{Size: 3, Cells: cells, Roles: make([]Role, len(cells)), elements: source.Len()}
	g.Graph = graph.FromRows(len(cells), len(cells), func(unit int, row []int) []int {
		return set.AppendNeighbours(row, unit, false)
	})

	// A path is a wire's units, with the units of its two vertices at the ends.
	paths := make([][]int, len(c.wires))
	for i, w := range c.wires {
		for _, cell := range slices.Concat([]grid.Cell{c.vertices[w.A]}, w.cells, []grid.Cell{c.vertices[w.B]}) {
			unit, _ := set.Find(cell)
			g.Roles[unit] = Role{Kind: Wire, Edge: w.Edge}
			paths[i] = append(paths[i], unit)
		}
	}
	for v, cell := range c.vertices {
		unit, _ := set.Find(cell)
		g.Roles[unit] = Role{Kind: Vertex, Element: v}
	}
	g.allows = func(path []int) bool {
		if len(path) != 3 {
			return false
		}
		center := path[1]
		return source.Has(center) && source.Adjacent(center, path[0]) && source.Adjacent(center, path[2])
	}
	g.encode = func(answer Answer) []graph.Star { return g.encodePaths(paths, answer) }
	g.decode = func(plan solvers.Plan) Answer { return g.decodePaths(paths, plan) }
	return g
}

func reversed(path []int) []int {
	path = slices.Clone(path)
	slices.Reverse(path)
	return path
}

// encodePaths has a center take the first cell of the wire to each of its
// leaves, which shifts that wire's threes onto the leaf.
func (g *Gadget) encodePaths(paths [][]int, answer Answer) (stars []graph.Star) {
	centerOf := make([]int, g.elements)
	for _, path := range answer {
		for _, v := range path {
			centerOf[v] = path[1]
		}
	}
	firstLeaf := map[int]int{}
	for _, path := range paths {
		rest := path[1 : len(path)-1]
		for _, way := range [2][]int{path, reversed(path)} {
			from, to := g.ends(way)
			if centerOf[to] != from {
				continue
			}
			if leaf, second := firstLeaf[way[0]]; second {
				stars = append(stars, graph.Star{Center: way[0], Leaves: []int{leaf, way[1]}})
			}
			firstLeaf[way[0]] = way[1]
			rest = way[2:]
		}
		for three := range slices.Chunk(rest, 3) {
			stars = append(stars, graph.Around(three[1], three))
		}
	}
	return stars
}

// ends returns the source's vertices at the two ends of a path.
func (g *Gadget) ends(path []int) (from, to int) {
	return g.Roles[path[0]].Element, g.Roles[path[len(path)-1]].Element
}

// decodePaths finds the vertices that take just one cell of a wire. The vertex at its far end is their leaf.
func (g *Gadget) decodePaths(paths [][]int, plan solvers.Plan) (answer Answer) {
	leaves := make([][]int, g.elements)
	for _, path := range paths {
		for _, way := range [2][]int{path, reversed(path)} {
			star := plan.District(way[0])
			if plan.District(way[1]) == star && plan.District(way[2]) != star {
				center, leaf := g.ends(way)
				leaves[center] = append(leaves[center], leaf)
			}
		}
	}
	for center, ends := range leaves {
		if len(ends) > 0 {
			answer = append(answer, []int{slices.Min(ends), center, slices.Max(ends)})
		}
	}
	return answer
}
