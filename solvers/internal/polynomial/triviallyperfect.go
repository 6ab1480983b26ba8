package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// triviallyPerfect works up the tree, and makes a vertex a center as soon as it
// has enough free descendants. O(n + m); Theorem 2.
//
// The paper takes leaves along edges directed by strictly larger degree, which
// drops the edges between twins. Here descendants come from the tree itself.
func triviallyPerfect(in instance, tree recognise.Rooted) (answer Answer) {
	free := make([][]int, in.Len())
	for _, v := range slices.Backward(tree.Order) {
		below := free[v]
		if rest := len(below) - (in.size - 1); rest >= 0 {
			answer.Stars = append(answer.Stars, graph.Star{Center: v, Leaves: slices.Clone(below[rest:])})
			below = below[:rest]
		} else {
			below = append(below, v)
		}
		if parent := tree.Parent[v]; parent >= 0 {
			free[parent] = append(free[parent], below...)
		}
	}
	return answer
}
