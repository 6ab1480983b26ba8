package pfaffian

// The edges of a spanning tree may run any way. The other edges each part two
// faces, and join all faces into a second tree. Take its leaves first: a leaf
// has one edge still undirected, and that is turned to make the face odd.

import (
	"slices"

	"districts/solvers/graph"
)

// A dart is an edge as seen from one end. Darts are numbered vertex by vertex, in the order of the rotation.
type dart struct {
	from, to int
	twin     int // the same edge from its other end
	next     int // around the same face
	face     int
}

// orient returns whether the edge between two vertices runs from the first, in a Kasteleyn orientation.
func orient(g *graph.Graph, rotation [][]int) (runsForward func(from, to int) bool) {
	darts, number := listDarts(rotation)
	faces := traceFaces(darts)
	inTree := spanningTree(g, number, len(darts))
	along := make([]bool, len(darts)) // the edge runs the dart's way
	for d, edge := range darts {
		along[d] = edge.from < edge.to
	}
	for _, exit := range slices.Backward(dualTree(darts, faces, inTree)) {
		isOdd := false
		for _, d := range faces[darts[exit].face] {
			isOdd = isOdd != along[d]
		}
		if !isOdd {
			along[exit] = !along[exit]
			along[darts[exit].twin] = !along[exit]
		}
	}
	return func(from, to int) bool { return along[number[graph.Edge{A: from, B: to}]] }
}

func listDarts(rotation [][]int) (darts []dart, number map[graph.Edge]int) {
	number = map[graph.Edge]int{}
	var following []int // around the same vertex
	for v, around := range rotation {
		first := len(darts)
		for i, w := range around {
			number[graph.Edge{A: v, B: w}] = len(darts)
			darts = append(darts, dart{from: v, to: w, face: -1})
			following = append(following, first+(i+1)%len(around))
		}
	}
	for d := range darts {
		darts[d].twin = number[graph.Edge{A: darts[d].to, B: darts[d].from}]
		darts[d].next = following[darts[d].twin]
	}
	return darts, number
}

// traceFaces gives each dart its face, and returns each face's darts.
func traceFaces(darts []dart) (faces [][]int) {
	for first := range darts {
		var face []int
		for d := first; darts[d].face < 0; d = darts[d].next {
			darts[d].face = len(faces)
			face = append(face, d)
		}
		if face != nil {
			faces = append(faces, face)
		}
	}
	return faces
}

// spanningTree marks both darts of each edge of a breadth-first tree.
func spanningTree(g *graph.Graph, number map[graph.Edge]int, darts int) (inTree []bool) {
	inTree = make([]bool, darts)
	reached := make([]bool, g.Len())
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, w := range g.Neighbours(v) {
			if !reached[w] {
				reached[w] = true
				inTree[number[graph.Edge{A: v, B: w}]] = true
				inTree[number[graph.Edge{A: w, B: v}]] = true
				queue = append(queue, w)
			}
		}
	}
	return inTree
}

// dualTree returns, for each face but the first, its dart that leads towards the first. Nearer faces come first.
func dualTree(darts []dart, faces [][]int, inTree []bool) (exits []int) {
	if len(faces) == 0 {
		return nil
	}
	reached := make([]bool, len(faces))
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, d := range faces[queue[0]] {
			across := darts[d].twin
			if face := darts[across].face; !inTree[d] && !reached[face] {
				reached[face] = true
				exits = append(exits, across)
				queue = append(queue, face)
			}
		}
	}
	return exits
}
