package polynomial

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/matching"
)

// split solves size 3 through a feasible factor (Theorem 6): every independent
// vertex picks a clique neighbour, none is picked more than twice, and those
// picked once are no more than those never picked.
//
// The factor is a perfect matching in a graph of O(m) edges, where the paper's
// has O(m²). A clique vertex is two joined copies, so it takes none or two. A
// token stands in for the second; there are as many as may be picked once, and
// unused tokens pair off.
func split(in instance, inClique []bool) Answer {
	n := in.Len()
	var clique []int
	for v := range n {
		if inClique[v] {
			clique = append(clique, v)
		}
	}
	tokens := len(clique) - n/3 // the paper's (2|C| - |I|) / 3
	if n%3 != 0 || tokens < 0 {
		return Answer{}
	}
	// Vertices keep their numbers. The second copy of clique[i] is n + i, and the tokens come last.
	var edges []graph.Edge
	firstToken := n + len(clique)
	for i, c := range clique {
		edges = append(edges, graph.Edge{A: c, B: n + i})
		for _, v := range in.Neighbours(c) {
			if !inClique[v] {
				edges = append(edges, graph.Edge{A: c, B: v}, graph.Edge{A: n + i, B: v})
			}
		}
		for token := range tokens {
			edges = append(edges, graph.Edge{A: n + i, B: firstToken + token})
		}
	}
	for token := 1; token < tokens; token += 2 {
		edges = append(edges, graph.Edge{A: firstToken + token - 1, B: firstToken + token})
	}
	mate := matching.Maximum(in.meter, graph.New(firstToken+tokens, edges)).Mate
	if slices.Contains(mate, matching.Single) {
		return Answer{}
	}
	return Answer{Stars: starsOfFactor(clique, mate, n)}
}

// starsOfFactor makes a center of each clique vertex that was picked. Those never
// picked take the places of the tokens, and the rest of them form stars together.
func starsOfFactor(clique []int, mate []int32, n int) (stars []graph.Star) {
	var unpicked []int
	for i, c := range clique {
		if int(mate[c]) == n+i {
			unpicked = append(unpicked, c)
		}
	}
	for i, c := range clique {
		first, second := int(mate[c]), int(mate[n+i])
		if second == c {
			continue
		}
		if second >= n { // a token
			second = pop(&unpicked)
		}
		stars = append(stars, graph.Star{Center: c, Leaves: []int{first, second}})
	}
	for triple := range slices.Chunk(unpicked, 3) {
		stars = append(stars, graph.Around(triple[0], triple))
	}
	return stars
}
