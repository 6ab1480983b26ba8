package dive

import (
	"slices"

	"districts/solvers/internal/cover"
)

// A star's shape is how far each member lies along the order from the unit being
// filled. On a lattice, like stars have like shapes, so a preference among shapes repeats.

// A preference turns a shape, sorted, into a key in place. The star with the least key is liked best.
type preference func(shape []int32) (key []int32)

// nearest likes to take the very next units.
func nearest(shape []int32) []int32 { return shape }

// compact likes to reach least far ahead.
func compact(shape []int32) []int32 {
	slices.Reverse(shape)
	return shape
}

func (t preference) opposite() preference {
	return func(shape []int32) []int32 {
		key := t(shape)
		for i := range key {
			key[i] = -key[i]
		}
		return key
	}
}

// randomOrder ranks shapes at random, but always alike.
func randomOrder(seed uint64) preference {
	const goldenRatio = 0x9E3779B97F4A7C15 // its multiples scatter well
	return func(shape []int32) []int32 {
		hash := seed * goldenRatio
		for _, offset := range shape {
			hash = (hash + uint64(offset)) * goldenRatio
			hash ^= hash >> 29
		}
		return append(shape[:0], int32(hash>>32))
	}
}

// favourite returns the live star of a unit that a preference likes best, or None.
func (d *Diver) favourite(unit int32, likes preference) int32 {
	best := int32(cover.None)
	for _, star := range d.problem.Holding(unit) {
		if d.dead[star] {
			continue
		}
		d.shape = d.shape[:0]
		for _, u := range d.problem.Members(star) {
			d.shape = append(d.shape, d.rank[u]-d.rank[unit])
		}
		slices.Sort(d.shape)
		d.steps += stepsPerRanked * len(d.shape)
		key := likes(d.shape)
		if best == cover.None || slices.Compare(key, d.bestKey) < 0 {
			best = star
			d.bestKey = append(d.bestKey[:0], key...)
		}
	}
	return best
}
