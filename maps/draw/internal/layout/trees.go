package layout

import "districts/solvers/graph"

// Each tree hangs from the middle of its longest path, so it has the fewest rows. Subtrees
// are laid out alone and pushed together until their outlines are 1 apart, and a parent is
// centred over its children (Reingold and Tilford, 1981). No two edges cross.

// Trees seats a forest as rooted trees, side by side. It returns nil if g has a cycle.
func Trees(g *graph.Graph) []Seat {
	components := graph.Components(g)
	if g.EdgeCount() != g.Len()-len(components) {
		return nil
	}
	f := forest{Graph: g, seats: make([]Seat, g.Len())}
	var roots []int
	for _, piece := range components {
		roots = append(roots, piece.Origin[middle(piece.Graph)])
	}
	f.pack(roots, noParent)
	f.settle(roots, noParent, Seat{})
	return f.seats
}

const noParent = -1

// middle strips leaves from a tree, and returns the vertex that goes last.
func middle(tree *graph.Graph) int {
	degrees := make([]int, tree.Len())
	var stripped []int
	for v := range degrees {
		degrees[v] = tree.Degree(v)
		if degrees[v] <= 1 {
			stripped = append(stripped, v)
		}
	}
	for next := 0; next < len(stripped); next++ {
		for _, w := range tree.Neighbours(stripped[next]) {
			degrees[w]--
			if degrees[w] == 1 {
				stripped = append(stripped, w)
			}
		}
	}
	return stripped[len(stripped)-1]
}

// A forest is being seated. Until it is settled, each X is measured from the parent's.
type forest struct {
	*graph.Graph
	seats []Seat
}

// An extent is how far a row of a subtree reaches each way.
type extent struct{ left, right float64 }

// pack sets the subtrees of a parent side by side around 0, and returns their outline, row by row.
func (f forest) pack(children []int, parent int) (outline []extent) {
	x := 0.0
	for _, child := range children {
		subtree := append([]extent{{}}, f.pack(f.children(child, parent), child)...)
		for row := range min(len(outline), len(subtree)) {
			x = max(x, outline[row].right+1-subtree[row].left)
		}
		f.seats[child].X = x
		for row, reach := range subtree {
			if row == len(outline) {
				outline = append(outline, extent{left: x + reach.left})
			}
			outline[row].right = x + reach.right
		}
	}
	for _, child := range children {
		f.seats[child].X -= x / 2
	}
	for row, reach := range outline {
		outline[row] = extent{reach.left - x/2, reach.right - x/2}
	}
	return outline
}

func (f forest) children(v, parent int) (children []int) {
	for _, w := range f.Neighbours(v) {
		if w != parent {
			children = append(children, w)
		}
	}
	return children
}

// settle gives a parent's subtrees their final seats, given the one right under it.
func (f forest) settle(children []int, parent int, under Seat) {
	for _, child := range children {
		x := under.X + f.seats[child].X
		f.seats[child] = Seat{x, under.Row}
		f.settle(f.children(child, parent), child, Seat{x, under.Row + 1})
	}
}
