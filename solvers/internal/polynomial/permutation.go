package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
	"districts/solvers/internal/reduce"
)

// stepsPerPrefixUnit is charged to the meter at each prefix, for each unit of a star.
const stepsPerPrefixUnit = 100

// bipartitePermutation covers a strong ordering from the left, each time with
// one star or two that interleave. O(n²); Theorem 5.
//
// The paper asks for centers on both sides and never fills the table's first
// rows. Here the table starts from the empty prefix, and only the entries that
// can be reached are visited.
func bipartitePermutation(in instance, ordering recognise.StrongOrdering) Answer {
	if _, uneven := reduce.UnevenSides(in.Graph, in.size); uneven {
		return Answer{}
	}
	leaves := in.size - 1
	steps := [3]prefix{{1, leaves}, {leaves, 1}, {in.size, in.size}} // a center on one side, the other, or both
	whole := prefix{len(ordering.Sides[0]), len(ordering.Sides[1])}
	from := map[prefix]prefix{} // for each prefix that has a partition, the one that it extends
	stack := []prefix{{}}
	for len(stack) > 0 && in.meter.Spend(stepsPerPrefixUnit*in.size) {
		at := pop(&stack)
		if at == whole {
			return Answer{Stars: starsUpTo(ordering, from, whole)}
		}
		for _, step := range steps {
			next := prefix{at[0] + step[0], at[1] + step[1]}
			_, seen := from[next]
			fits := next[0] <= whole[0] && next[1] <= whole[1]
			if !seen && fits && starsBetween(ordering, at, next) != nil {
				from[next] = at
				stack = append(stack, next)
			}
		}
	}
	return Answer{}
}

// starsUpTo traces a prefix's partition back to the empty prefix.
func starsUpTo(o recognise.StrongOrdering, from map[prefix]prefix, end prefix) (stars []graph.Star) {
	for at := end; at != (prefix{}); at = from[at] {
		stars = append(stars, starsBetween(o, from[at], at)...)
	}
	return stars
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
				return []graph.Star{
					{Center: u, Leaves: graph.Around(w, blocks[1]).Leaves},
					{Center: w, Leaves: graph.Around(u, blocks[0]).Leaves},
				}
			}
		}
	}
	return nil
}
