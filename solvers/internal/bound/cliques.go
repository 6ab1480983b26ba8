package bound

// A plan holds at most one of any stars that all overlap each other, even if no
// one unit is in them all. The relaxation does not know that, and takes half of
// each of three. So such a clique is added to it as one more unit, which just
// those stars hold. Every plan still fits, and so every bound still holds.
//
// Cliques are grown greedily from each star in use: first among the stars that have a
// share, to see whether they are overfull, and then among all, the most profitable first.

import (
	"cmp"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// leastShare is the least that counts a star as in use.
	leastShare = one / 100
	// leastExcess is by how much a clique must be overfull. Less adds cliques that cost more than they gain.
	leastExcess = one / 20
	// cliquesPerStar: a star that is in so many new cliques seeds no other. More are much alike.
	cliquesPerStar = 2
	// wordBits is how many units the stars of a clique may span.
	wordBits = 64
	// testSteps is charged for each star that is tried.
	testSteps = 30
)

// A cliqueFinder looks for overfull cliques. It holds a star as a word, with a bit for each unit near the seed.
type cliqueFinder struct {
	*cover.Problem
	share  []int32
	profit []int64
	inUse  [][]int32 // of each unit, its stars that have a share

	bit   []uint64 // of each unit, or 0
	named []int32  // the units that have a bit
	words []uint64 // of the clique's stars
	stars []int32
	seen  []int32 // of each star, the last gathering that met it
	turn  int32
	near  []int32
}

// overfull returns cliques whose shares add up to more than one.
func overfull(meter *work.Meter, p *cover.Problem, share []int32, profit []int64) (cliques [][]int32) {
	f := &cliqueFinder{
		Problem: p,
		share:   share,
		profit:  profit,
		inUse:   make([][]int32, p.Units),
		bit:     make([]uint64, p.Units),
		seen:    make([]int32, p.Stars()),
	}
	var seeds []int32
	for star := range int32(p.Stars()) {
		if share[star] < leastShare {
			continue
		}
		seeds = append(seeds, star)
		for _, u := range p.Members(star) {
			f.inUse[u] = append(f.inUse[u], star)
		}
	}
	slices.SortFunc(seeds, f.byShare)
	used := make([]int, p.Stars())
	for _, seed := range seeds {
		if used[seed] >= cliquesPerStar || share[seed] > one-leastShare || !meter.Running() {
			continue
		}
		if f.growInUse(meter, seed) < one+leastExcess {
			continue
		}
		for _, star := range f.stars {
			used[star]++
		}
		f.complete(meter, seed)
		cliques = append(cliques, slices.Clone(f.stars))
	}
	return cliques
}

func (f *cliqueFinder) byShare(a, b int32) int {
	return cmp.Or(cmp.Compare(f.share[b], f.share[a]), cmp.Compare(a, b))
}

// growInUse makes a clique of a seed and the stars in use around it, and returns their shares.
func (f *cliqueFinder) growInUse(meter *work.Meter, seed int32) (total int64) {
	for _, u := range f.named {
		f.bit[u] = 0
	}
	f.named = f.named[:0]
	f.words = f.words[:0]
	f.stars = f.stars[:0]
	f.join(seed)
	rivals := f.rivals(seed, func(u int32) []int32 { return f.inUse[u] })
	meter.Spend(testSteps * len(rivals))
	slices.SortFunc(rivals, f.byShare)
	for _, star := range rivals {
		if f.overlapsAll(star) {
			f.join(star)
		}
	}
	for _, star := range f.stars {
		total += int64(f.share[star])
	}
	return total
}

// complete adds the stars not in use that fit the clique, or the relaxation would turn to them.
func (f *cliqueFinder) complete(meter *work.Meter, seed int32) {
	rivals := f.rivals(seed, f.Holding)
	meter.Spend(testSteps * len(rivals))
	rivals = slices.DeleteFunc(rivals, func(star int32) bool {
		return f.share[star] >= leastShare || !f.overlapsAll(star)
	})
	slices.SortFunc(rivals, func(a, b int32) int {
		return cmp.Or(cmp.Compare(f.profit[b], f.profit[a]), cmp.Compare(a, b))
	})
	for _, star := range rivals {
		meter.Spend(testSteps + len(f.words))
		if f.overlapsAll(star) {
			f.join(star)
		}
	}
}

// rivals returns, once each, the other stars that a seed's members list.
func (f *cliqueFinder) rivals(seed int32, listed func(unit int32) []int32) []int32 {
	f.turn++
	f.seen[seed] = f.turn
	f.near = f.near[:0]
	for _, u := range f.Members(seed) {
		for _, star := range listed(u) {
			if f.seen[star] != f.turn {
				f.seen[star] = f.turn
				f.near = append(f.near, star)
			}
		}
	}
	return f.near
}

// overlapsAll reports whether a star is sure to overlap each star of the clique.
// A unit left without a bit can only hide an overlap, which is safe.
func (f *cliqueFinder) overlapsAll(star int32) bool {
	var word uint64
	for _, u := range f.Members(star) {
		word |= f.bit[u]
	}
	for _, other := range f.words {
		if word&other == 0 {
			return false
		}
	}
	return true
}

func (f *cliqueFinder) join(star int32) {
	var word uint64
	for _, u := range f.Members(star) {
		if f.bit[u] == 0 && len(f.named) < wordBits {
			f.bit[u] = 1 << len(f.named)
			f.named = append(f.named, u)
		}
		word |= f.bit[u]
	}
	f.words = append(f.words, word)
	f.stars = append(f.stars, star)
}
