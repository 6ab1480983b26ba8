package sweep

import (
	"cmp"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// Limits on the search for an order.
const (
	maxBeamUnits = 2048
	maxBeamWork  = 120_000 // the beam's breadth times the units
)

type unitSet []uint64

func (s unitSet) add(u int32) { s[u/64] |= 1 << (u % 64) }

func (s unitSet) addAll(other unitSet) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s unitSet) countOutside(other unitSet) (count int) {
	for i, word := range s {
		count += bits.OnesCount64(word &^ other[i])
	}
	return count
}

func (s unitSet) outside(other unitSet) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for word &^= other[i]; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// A beamSearch grows many prefixes of an order at once, and keeps the most promising.
type beamSearch struct {
	units, words    int
	borders, shares []unitSet // of each unit: itself and its neighbours; all that share a star with it
	keys            []uint64
}

func newBeamSearch(p *cover.Problem) *beamSearch {
	b, random := &beamSearch{units: p.Units, words: (p.Units + 63) / 64}, rand.NewPCG(1, 1)
	for u := range int32(p.Units) {
		borders, shares := make(unitSet, b.words), make(unitSet, b.words)
		borders.add(u)
		shares.add(u)
		for _, star := range p.Holding(u) {
			for i, v := range p.Members(star) {
				if shares.add(v); i == 0 || p.Members(star)[0] == u {
					borders.add(v)
				}
			}
		}
		b.borders, b.shares, b.keys = append(b.borders, borders), append(b.shares, shares), append(b.keys, random.Uint64())
	}
	return b
}

type prefix struct {
	parent, last int32
	weight       int
	effort       float64
	key          uint64 // of its set of units
}

// sets holds three for each prefix: its units, those that they border, and those in play.
func (b *beamSearch) sets(all []uint64, i int) (swept, bordered, inPlay unitSet) {
	all = all[3*i*b.words:]
	return all[:b.words], all[b.words : 2*b.words], all[2*b.words : 3*b.words]
}

func (b *beamSearch) run(meter *work.Meter, beam int) []int32 {
	history, kept := make([][]prefix, 0, b.units), []prefix{{}}
	sets, nextSets := make([]uint64, 3*beam*b.words), make([]uint64, 3*beam*b.words)
	var candidates []prefix
	for range b.units {
		candidates = b.extend(candidates[:0], kept, sets)
		if !meter.Spend(len(candidates) * (15 + 2*b.words)) {
			return nil
		}
		kept = mostPromising(candidates, beam)
		for i, p := range kept {
			copy(nextSets[3*i*b.words:3*(i+1)*b.words], sets[3*int(p.parent)*b.words:])
			swept, bordered, inPlay := b.sets(nextSets, i)
			swept.add(p.last)
			bordered.addAll(b.borders[p.last])
			inPlay.addAll(b.shares[p.last])
		}
		history, sets, nextSets = append(history, kept), nextSets, sets
	}
	order, at := make([]int32, b.units), int32(0)
	for place, kept := range slices.Backward(history) {
		order[place], at = kept[at].last, kept[at].parent
	}
	return order
}

func (b *beamSearch) extend(candidates, kept []prefix, sets []uint64) []prefix {
	for i, p := range kept {
		swept, bordered, inPlay := b.sets(sets, i)
		add := func(u int32) {
			weight := p.weight - 2 + b.borders[u].countOutside(bordered) + b.shares[u].countOutside(inPlay)
			candidates = append(candidates, prefix{int32(i), u, weight, p.effort + strainOf(weight), p.key ^ b.keys[u]})
		}
		for u := range inPlay.outside(swept) {
			add(u)
		}
		for u := 0; u < b.units && p.weight == 0; u++ { // a fresh start, anywhere
			if swept[u/64]>>(u%64)&1 == 0 {
				add(int32(u))
			}
		}
	}
	return candidates
}

// mostPromising keeps the best prefix of each set of units, for the best few
// sets: those with least effort so far, and least to come if they stay as wide.
func mostPromising(candidates []prefix, beam int) []prefix {
	const foresight = 16
	promise := func(p prefix) float64 { return p.effort + foresight*strainOf(p.weight) }
	// Only the best few need sorting, and a sample shows where they end.
	if stride := len(candidates) / 64; stride > 1 && 6*beam < len(candidates) {
		var sample []float64
		for i := 0; i < len(candidates); i += stride {
			sample = append(sample, promise(candidates[i]))
		}
		slices.Sort(sample)
		limit := sample[3*beam/stride]
		candidates = slices.DeleteFunc(candidates, func(p prefix) bool { return promise(p) > limit })
	}
	slices.SortFunc(candidates, func(a, b prefix) int {
		return cmp.Or(cmp.Compare(promise(a), promise(b)), cmp.Compare(a.key, b.key), cmp.Compare(a.parent, b.parent))
	})
	kept, seen := make([]prefix, 0, beam), make(map[uint64]bool, beam)
	for _, p := range candidates {
		if !seen[p.key] {
			if seen[p.key], kept = true, append(kept, p); len(kept) == beam {
				break
			}
		}
	}
	return kept
}
