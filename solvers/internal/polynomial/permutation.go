package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
	"districts/solvers/internal/reduce"
)

// bipartitePermutation covers a strong ordering from the left, each time with
// one star or two that interleave. O(n²); Theorem 5.
//
// The paper asks for centers on both sides and never fills the table's first
// rows. Here the table starts from the empty prefix, and only the entries that
// can be reached are visited.
func bipartitePermutation(in instance, ordering recognise.StrongOrdering) (answer Answer) {
	s, sides := in.size-1, ordering.Sides
	whole := prefix{len(sides[0]), len(sides[1])}
	if _, uneven := reduce.UnevenSides(in.Graph, in.size); uneven {
		return Answer{}
	}
	from := map[prefix]prefix{}
	for stack := []prefix{{}}; len(stack) > 0 && in.meter.Spend(100*in.size); {
		at := pop(&stack)
		if at == whole {
			for ; at != (prefix{}); at = from[at] {
				answer.Stars = append(answer.Stars, starsBetween(ordering, from[at], at)...)
			}
			break
		}
		for _, step := range [3]prefix{{1, s}, {s, 1}, {s + 1, s + 1}} {
			next := prefix{at[0] + step[0], at[1] + step[1]}
			if _, seen := from[next]; !seen && next[0] <= whole[0] && next[1] <= whole[1] && starsBetween(ordering, at, next) != nil {
				from[next], stack = at, append(stack, next)
			}
		}
	}
	return answer
}

// A prefix is how many vertices of each side are covered.
type prefix [2]int

// starsBetween returns the star, or two, that cover what lies between two prefixes, or nil.
func starsBetween(o recognise.StrongOrdering, from, to prefix) []graph.Star {
	blocks := [2][]int{o.Sides[0][from[0]:to[0]], o.Sides[1][from[1]:to[1]]}
	for side, block := range blocks {
		if len(block) == 1 {
			if !o.Reach[block[0]].Covers(from[1-side], to[1-side]-1) {
				return nil
			}
			return []graph.Star{{Center: block[0], Leaves: slices.Clone(blocks[1-side])}}
		}
	}
	// reachesAllBut reports whether v borders a side's whole block, but perhaps one place in it.
	reachesAllBut := func(v, side, spared int) bool {
		first, last := from[side], to[side]-1
		switch first + spared {
		case first:
			first++
		case last:
			last--
		}
		return o.Reach[v].Covers(first, last)
	}
	for i, u := range blocks[0] {
		for j, w := range blocks[1] {
			if reachesAllBut(u, 1, j) && reachesAllBut(w, 0, i) {
				return []graph.Star{{Center: u, Leaves: graph.Around(w, blocks[1]).Leaves}, {Center: w, Leaves: graph.Around(u, blocks[0]).Leaves}}
			}
		}
	}
	return nil
}
