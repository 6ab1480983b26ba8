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
	byStart := sortedBy(model, func(r recognise.Range) int { return r.First })
	byEnd := sortedBy(model, func(r recognise.Range) int { return r.Last })
	t := tokenSweep{model: model, endRank: make([]int, len(model)), partner: make([]int, len(model))}
	for rank, v := range byEnd {
		t.endRank[v] = rank
	}
	for _, ending := range byEnd {
		for len(byStart) > 0 && model[byStart[0]].First <= model[ending].Last {
			t.start(byStart[0])
			byStart = byStart[1:]
		}
		t.end(ending)
	}
	return Answer{Stars: t.stars}
}

const alone = -1

type tokenSweep struct {
	model   []recognise.Range
	endRank []int // by interval: its place in the order of ending
	tokens  []int // the earliest to end last
	partner []int
	stars   []graph.Star
}

// start adds two tokens for v. The list holds only neighbours of v, so shifting it costs O(m) in all.
func (t *tokenSweep) start(v int) {
	latestFirst := func(a, b int) int { return cmp.Compare(t.endRank[b], t.endRank[a]) }
	at, _ := slices.BinarySearchFunc(t.tokens, v, latestFirst)
	t.tokens = slices.Insert(t.tokens, at, v, v)
	t.partner[v] = alone
}

// end spends three tokens if v has any left.
func (t *tokenSweep) end(v int) {
	top := len(t.tokens) - 1
	if top < 0 || t.tokens[top] != v {
		return
	}
	if top < 2 {
		// There is no partition. Go on, for a partial plan.
		t.tokens = slices.DeleteFunc(t.tokens, func(token int) bool { return token == v })
		return
	}
	t.link(v, t.tokens[top-1], t.tokens[top-2])
	t.tokens = t.tokens[:top-2]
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

// sortedBy orders the vertices by key. Each is packed with its key, since plain numbers sort fastest.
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
