// Package recognise tests graphs for the classes that have polynomial
// algorithms, and returns the structure that each algorithm needs. Unless it
// says otherwise, a test takes a connected graph and runs in about linear time.
package recognise

import (
	"slices"

	"districts/solvers/graph"
)

const none = -1

// An Obstacle says why a graph is not in a class.
type Obstacle struct {
	// Why completes "these units ..." if there are Units, and "it ..." if not.
	Why   string
	Units []int
}

// identity returns the numbers from 0 to n-1.
func identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// positions returns each vertex's place in an order.
func positions(order []int) []int {
	at := make([]int, len(order))
	for i, v := range order {
		at[v] = i
	}
	return at
}

// BreadthFirst returns up to limit vertices in order of distance from root,
// and the parent of each in the search tree.
func BreadthFirst(g *graph.Graph, root, limit int) (order, parent []int) {
	order = append(make([]int, 0, limit), root)
	parent = slices.Repeat([]int{none}, g.Len())
	for next := 0; next < len(order) && len(order) < limit; next++ {
		for _, w := range g.Neighbours(order[next]) {
			if parent[w] == none && w != root && len(order) < limit {
				parent[w] = order[next]
				order = append(order, w)
			}
		}
	}
	return order, parent
}

// A Rooted tree lists parents before their children. The root's parent is -1.
type Rooted struct{ Order, Parent []int }

// cycleThrough closes a cycle with the tree paths from the ends of an edge.
func cycleThrough(parent []int, a, b int) []int {
	toRoot := func(v int) (path []int) {
		for ; v != none; v = parent[v] {
			path = append(path, v)
		}
		return path
	}
	up, down := toRoot(a), toRoot(b)
	// Drop what the paths share, but for the vertex where they meet.
	for len(up) > 1 && len(down) > 1 && up[len(up)-2] == down[len(down)-2] {
		up, down = up[:len(up)-1], down[:len(down)-1]
	}
	slices.Reverse(down)
	return append(up, down[1:]...)
}

// Tree roots a graph with no cycle.
func Tree(g *graph.Graph) (Rooted, *Obstacle) {
	order, parent := BreadthFirst(g, 0, g.Len())
	for e := range graph.Edges(g) {
		if parent[e.A] != e.B && parent[e.B] != e.A {
			return Rooted{}, &Obstacle{"form a cycle", cycleThrough(parent, e.A, e.B)}
		}
	}
	return Rooted{order, parent}, nil
}

// Bipartite gives each vertex a side, so that every edge joins the two.
func Bipartite(g *graph.Graph) (side []bool, obstacle *Obstacle) {
	order, parent := BreadthFirst(g, 0, g.Len())
	side = make([]bool, g.Len())
	for _, v := range order[1:] {
		side[v] = !side[parent[v]]
	}
	for e := range graph.Edges(g) {
		if side[e.A] == side[e.B] {
			return nil, &Obstacle{"form a cycle of odd length", cycleThrough(parent, e.A, e.B)}
		}
	}
	return side, nil
}
