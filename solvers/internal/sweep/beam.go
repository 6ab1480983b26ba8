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

// A beam search builds an order a unit at a time. It holds a few prefixes of one
// length, extends each by every unit in play, and keeps the most promising. What
// can follow a prefix depends only on its set of units, so of the prefixes with
// one set only the best is kept.

const (
	// foresight is for how many more units a prefix is taken to stay as wide as it
	// is. More favours being narrow now over having been cheap so far.
	foresight = 16
	// samples is about how many candidates are looked at to place a cut-off. More
	// places it better, and takes longer.
	samples = 64
	// margin is how many beams' worth of candidates the cut-off lets by. More is
	// slower to sort; less may leave the beam short once repeats are dropped.
	margin = 3
	// stepsPerCandidate is charged to the meter, beside a step for each word read.
	stepsPerCandidate = 15
)

// A unitSet has a bit for each unit.
type unitSet []uint64

func (s unitSet) add(u int32) { s[u/64] |= 1 << (u % 64) }

func (s unitSet) has(u int32) bool { return s[u/64]>>(u%64)&1 != 0 }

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
	units   int
	scale   int       // of a frontier's weight
	inner   int       // the weight of a swept unit that borders a later one
	words   int       // in a unitSet
	borders []unitSet // of each unit: itself and its neighbours
	shares  []unitSet // of each unit: all that share a star with it
	keys    []uint64  // of each unit: random, so that their exclusive or names a set
}

func newBeamSearch(p *cover.Problem) *beamSearch {
	b := &beamSearch{units: p.Units, scale: 1, words: (p.Units + 63) / 64}
	random := rand.NewPCG(1, 1)
	for u := range int32(p.Units) {
		borders := make(unitSet, b.words)
		shares := make(unitSet, b.words)
		borders.add(u)
		shares.add(u)
		for _, star := range p.Holding(u) {
			members := p.Members(star)
			center := members[0]
			for _, v := range members {
				shares.add(v)
				if v == center || u == center {
					borders.add(v)
				}
			}
		}
		b.borders = append(b.borders, borders)
		b.shares = append(b.shares, shares)
		b.keys = append(b.keys, random.Uint64())
	}
	return b
}

// A prefix is the start of an order: a shorter prefix and one more unit.
type prefix struct {
	parent int32 // its place in the beam before
	last   int32
	weight int     // of its frontier
	effort float64 // so far
	key    uint64  // of its set of units
}

// setsPerPrefix is how many sets a prefix has, side by side in the beam's words.
const setsPerPrefix = 3

// sets returns the units of prefix i, those that they border, and those in play.
func (b *beamSearch) sets(all []uint64, i int) (swept, bordered, inPlay unitSet) {
	all = all[setsPerPrefix*i*b.words:]
	return all[:b.words], all[b.words : 2*b.words], all[2*b.words : 3*b.words]
}

// run returns the best order that a beam of this breadth finds, or nil if the meter stops it.
func (b *beamSearch) run(meter *work.Meter, beam int) []int32 {
	history := make([][]prefix, 0, b.units) // the beam at each length
	kept := []prefix{{}}
	stride := setsPerPrefix * b.words
	sets := make([]uint64, beam*stride)
	nextSets := make([]uint64, beam*stride)
	var candidates []prefix
	for range b.units {
		candidates = b.extend(candidates[:0], kept, sets)
		if !meter.Spend(len(candidates) * (stepsPerCandidate + 2*b.words)) {
			return nil
		}
		kept = mostPromising(candidates, beam)
		for i, p := range kept {
			copy(nextSets[i*stride:(i+1)*stride], sets[int(p.parent)*stride:])
			swept, bordered, inPlay := b.sets(nextSets, i)
			swept.add(p.last)
			bordered.addAll(b.borders[p.last])
			inPlay.addAll(b.shares[p.last])
		}
		history = append(history, kept)
		sets, nextSets = nextSets, sets
	}
	return bestOrder(history)
}

// bestOrder follows the parents back from the best full prefix.
func bestOrder(history [][]prefix) []int32 {
	order := make([]int32, len(history))
	at := int32(0)
	for place, kept := range slices.Backward(history) {
		order[place] = kept[at].last
		at = kept[at].parent
	}
	return order
}

// extend appends every way to add a unit to a kept prefix.
func (b *beamSearch) extend(candidates, kept []prefix, sets []uint64) []prefix {
	for i, p := range kept {
		swept, bordered, inPlay := b.sets(sets, i)
		add := func(u int32) {
			// A unit gains one on coming into play, and one more on being bordered.
			gained := b.borders[u].countOutside(bordered) + b.shares[u].countOutside(inPlay)
			weight := p.weight + b.scale*(gained-borderWeight)
			if b.inner != 0 {
				weight += b.inner * b.innerGain(u, swept)
			}
			candidates = append(candidates, prefix{
				parent: int32(i),
				last:   u,
				weight: weight,
				effort: p.effort + strainOf(weight),
				key:    p.key ^ b.keys[u],
			})
		}
		for u := range inPlay.outside(swept) {
			add(u)
		}
		if p.weight != 0 {
			continue
		}
		for u := range int32(b.units) { // nothing is in play, so start afresh, anywhere
			if !swept.has(u) {
				add(u)
			}
		}
	}
	return candidates
}

// innerGain returns how many more swept units border a later one, once u is swept.
func (b *beamSearch) innerGain(u int32, swept unitSet) (gain int) {
	if b.borders[u].countOutside(swept) > 1 {
		gain++
	}
	for i, word := range b.borders[u] {
		for word &= swept[i]; word != 0; word &= word - 1 {
			if b.borders[64*i+bits.TrailingZeros64(word)].countOutside(swept) == 1 {
				gain--
			}
		}
	}
	return gain
}

// promise is the effort so far, and to come if the prefix stays as wide. Less is better.
func promise(p prefix) float64 { return p.effort + foresight*strainOf(p.weight) }

// mostPromising keeps the best prefix of each set of units, for the best few sets.
func mostPromising(candidates []prefix, beam int) []prefix {
	candidates = shortlist(candidates, margin*beam)
	slices.SortFunc(candidates, func(a, b prefix) int {
		return cmp.Or(cmp.Compare(promise(a), promise(b)), cmp.Compare(a.key, b.key), cmp.Compare(a.parent, b.parent))
	})
	kept := make([]prefix, 0, beam)
	seen := make(map[uint64]bool, beam)
	for _, p := range candidates {
		if seen[p.key] {
			continue
		}
		seen[p.key] = true
		kept = append(kept, p)
		if len(kept) == beam {
			break
		}
	}
	return kept
}

// shortlist saves sorting all the candidates. It keeps about so many of the
// best, by a cut-off taken from a sample, unless that would not halve them.
func shortlist(candidates []prefix, wanted int) []prefix {
	stride := len(candidates) / samples
	if stride <= 1 || 2*wanted >= len(candidates) {
		return candidates
	}
	var sample []float64
	for i := 0; i < len(candidates); i += stride {
		sample = append(sample, promise(candidates[i]))
	}
	slices.Sort(sample)
	cutOff := sample[wanted/stride]
	return slices.DeleteFunc(candidates, func(p prefix) bool { return promise(p) > cutOff })
}
