package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// forest works up from the leaves, and takes a star as soon as its top vertex
// is reached. Any later star that overlaps it holds that vertex too, so the
// plan is the best one, partition or not. O(n).
func forest(in instance, tree recognise.Rooted) Answer {
	answer := Answer{Optimal: true}
	taken := make([]bool, in.Len())
	freeChildren := make([]int, in.Len())
	// take fills a star up with its center's free children.
	take := func(center int, leaves ...int) {
		for _, child := range in.Neighbours(center) {
			if tree.Parent[child] == center && !taken[child] && len(leaves) < in.size-1 {
				leaves = append(leaves, child)
			}
		}
		for _, v := range leaves {
			taken[v] = true
		}
		taken[center] = true
		answer.Stars = append(answer.Stars, graph.Star{Center: center, Leaves: leaves})
	}
	for _, v := range slices.Backward(tree.Order) {
		for _, child := range in.Neighbours(v) {
			if tree.Parent[child] != v || taken[child] {
				continue
			}
			freeChildren[v]++
			if !taken[v] && freeChildren[child] >= in.size-2 {
				take(child, v) // v is the one leaf that the child lacks
			}
		}
		if !taken[v] && freeChildren[v] >= in.size-1 {
			take(v)
		}
	}
	return answer
}
