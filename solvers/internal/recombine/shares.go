package recombine

import (
	"cmp"
	"math"
	"slices"
)

// shareNoise spreads the components' claims when the likeliest shares fail. More tries stranger shares.
const shareNoise = 1.5

// A claim is a component's case for one more district. Claims are met by rank, and then by strength.
type claim struct {
	component int
	rank      claimRank
	strength  float64
}

type claimRank int

const (
	toSpreadLoad claimRank = iota
	toKeepStart
	toPlaceUnits
	toPlaceRequired
)

// shares deals the districts out to the components. All shares are 0 if the number is free.
func (s *Search) shares(noise float64) []int {
	shares := make([]int, len(s.components))
	if s.districts == 0 {
		return shares
	}
	var total tally
	for _, l := range s.components {
		total = total.plus(l.whole)
	}
	var claims []claim
	for i, l := range s.components {
		luck := math.Exp(noise * s.random.NormFloat64())
		load := l.load(total, s.districts)(l.whole)
		fewest, most := l.numbers(l.whole)
		pinsOrPair := max(l.whole.pins, min(1, l.worthOf(l.allUnits()).required))
		for held := range min(most, s.districts) {
			c := claim{component: i, strength: load / float64(max(held, 1))}
			if held < fewest {
				c.rank = toPlaceUnits
				c.strength = float64(l.Len()) / float64(fewest)
			} else if held < len(s.starts[i]) && noise == 0 {
				c.rank = toKeepStart
			}
			if held < pinsOrPair {
				c.rank = toPlaceRequired
			}
			c.strength *= luck
			claims = append(claims, c)
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(cmp.Compare(b.rank, a.rank), cmp.Compare(b.strength, a.strength))
	})
	for _, c := range claims[:min(len(claims), s.districts)] {
		shares[c.component]++
	}
	return shares
}
