package polynomial

import (
	"cmp"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// interval is the token sweep at size 3 (Algorithm 1, Theorem 3). An interval
// brings two tokens; one that ends with tokens left spends the three that would
// expire first. The districts are built as in the lemma on partial solutions:
// an interval with two tokens is alone, and one with a single token has a
// partner that has ended. O(n log n + m).
func interval(in instance, model []recognise.Range) Answer {
	byStart, byEnd := sortedBy(model, func(r recognise.Range) int { return r.First }), sortedBy(model, func(r recognise.Range) int { return r.Last })
	t := tokenSweep{model: model, partner: make([]int, len(model))}
	endRank := make([]int, len(model))
	for rank, v := range byEnd {
		endRank[v] = rank
	}
	for _, x := range byEnd {
		for ; len(byStart) > 0 && model[byStart[0]].First <= model[x].Last; byStart = byStart[1:] {
			// The list holds only neighbours of v, so shifting it costs O(m) in all.
			v := byStart[0]
			at, _ := slices.BinarySearchFunc(t.tokens, v, func(a, b int) int { return cmp.Compare(endRank[b], endRank[a]) })
			t.tokens, t.partner[v] = slices.Insert(t.tokens, at, v, v), alone
		}
		switch top := len(t.tokens) - 1; {
		case top < 0 || t.tokens[top] != x:
		case top < 2:
			t.tokens = slices.DeleteFunc(t.tokens, func(v int) bool { return v == x }) // no partition; go on for a partial plan
		default:
			t.link(x, t.tokens[top-1], t.tokens[top-2])
			t.tokens = t.tokens[:top-2]
		}
	}
	return Answer{Stars: t.stars}
}

const alone = -1

type tokenSweep struct {
	model   []recognise.Range
	tokens  []int // the earliest to end last
	partner []int
	stars   []graph.Star
}

func (t *tokenSweep) team(center, a, b int) {
	t.stars = append(t.stars, graph.Star{Center: center, Leaves: []int{a, b}})
}

// link spends the tokens x, y and z, of which x is ending.
func (t *tokenSweep) link(x, y, z int) {
	if y == z {
		t.team(x, t.partner[x], z)
		return
	}
	if x != y {
		// Whichever started first meets both partners, and the other is alone again.
		if t.model[x].First < t.model[y].First {
			x, y = y, x
		}
		t.team(y, t.partner[x], t.partner[y])
	}
	if t.partner[z] == alone {
		t.partner[z] = x
	} else {
		t.team(z, t.partner[z], x)
	}
}

func sortedBy(model []recognise.Range, key func(recognise.Range) int) []int {
	order := make([]int, len(model))
	for v := range order {
		order[v] = key(model[v])*len(model) + v
	}
	slices.Sort(order)
	for i := range order {
		order[i] %= len(model)
	}
	return order
}
