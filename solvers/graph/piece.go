package graph

import "slices"

// A Piece is part of a larger graph, renumbered from 0 in the same order.
type Piece struct {
	*Graph
	// Origin holds each vertex's number in the larger graph.
	Origin []int
}

// Induced cuts the given vertices out of g, with the edges between them. Its
// cost follows the piece and not g.
func Induced(g View, vertices []int) Piece {
	origin := slices.Compact(slices.Sorted(slices.Values(vertices)))
	inner := FromRows(len(origin), 2*len(origin), func(v int, row []int) []int {
		for _, w := range g.Neighbours(origin[v]) {
			if at, inside := slices.BinarySearch(origin, w); inside {
				row = append(row, at)
			}
		}
		return row
	})
	return Piece{inner, origin}
}

// Whole returns all of g as one piece, without gaps in its numbering.
func Whole(g View) Piece {
	origin := slices.AppendSeq(make([]int, 0, g.Len()), Vertices(g))
	if plain := unedited(g); plain != nil {
		return Piece{plain, origin}
	}
	return cut(g, [][]int{origin})[0]
}

// Components returns the connected components of g, in order of their lowest vertex.
func Components(g View) []Piece {
	component, sizes := labelComponents(g)
	if len(sizes) == 1 {
		return []Piece{Whole(g)}
	}
	members := make([][]int, len(sizes))
	for c, size := range sizes {
		members[c] = make([]int, 0, size)
	}
	for v := range Vertices(g) {
		members[component[v]-1] = append(members[component[v]-1], v)
	}
	return cut(g, members)
}

// labelComponents numbers the components from 1, and returns that of each vertex and the size of each.
func labelComponents(g View) (component []int32, sizes []int) {
	component = make([]int32, g.Len())
	var stack []int
	for root := range Vertices(g) {
		if component[root] != 0 {
			continue
		}
		label := int32(len(sizes) + 1)
		size := 0
		component[root] = label
		stack = append(stack, root)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			size++
			for _, w := range g.Neighbours(v) {
				if component[w] == 0 {
					component[w] = label
					stack = append(stack, w)
				}
			}
		}
		sizes = append(sizes, size)
	}
	return component, sizes
}

// cut renumbers sets of vertices that no edge leaves.
func cut(g View, sets [][]int) []Piece {
	local := make([]int32, g.Len())
	pieces := make([]Piece, len(sets))
	for p, origin := range sets {
		ends := 0
		for at, v := range origin {
			local[v] = int32(at)
			ends += len(g.Neighbours(v))
		}
		start := make([]int, len(origin)+1)
		adjacent := make([]int, 0, ends)
		for at, v := range origin {
			for _, w := range g.Neighbours(v) {
				adjacent = append(adjacent, int(local[w]))
			}
			start[at+1] = len(adjacent)
		}
		pieces[p] = Piece{&Graph{start, adjacent}, origin}
	}
	return pieces
}

// Local returns the piece's number for a vertex of the larger graph.
func (p Piece) Local(v int) (local int, inside bool) { return slices.BinarySearch(p.Origin, v) }

// origin returns a vertex's number in the larger graph, or -1 if it is not one of the piece.
func (p Piece) origin(v int) int {
	if v < 0 || v >= len(p.Origin) {
		return -1
	}
	return p.Origin[v]
}

// Lift renames vertices of the piece, in place, to their numbers in the larger graph.
func (p Piece) Lift(vertices []int) []int {
	for i, v := range vertices {
		vertices[i] = p.origin(v)
	}
	return vertices
}

// LiftStars renames stars of the piece, in place, to the numbers of the larger graph.
func (p Piece) LiftStars(stars []Star) []Star {
	for i := range stars {
		stars[i] = Star{p.origin(stars[i].Center), p.Lift(stars[i].Leaves)}
	}
	return stars
}
