package local

// Belief propagation estimates how likely each star is to be in a plan, if plans
// are drawn at random and each leftover makes one much rarer. Every unit tells
// each neighbour the odds that it could be its leaf, or its center, going by what
// the others have told it. That is exact on a tree, and on a map it is a guess
// that only steers a search. O(entries) a pass.
//
// A product is converted before it is added, since some processors would fuse
// the two and round otherwise.

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// leftoverOdds weighs a plan for each leftover. Less looks at better plans, and settles worse.
	leftoverOdds = 0.03
	// damping is the share of the way that a message moves to its new value. More settles sooner, or swings.
	damping = 0.6
	// The chances are a mean over the later passes, which evens out swings. More passes see further.
	earlyPasses = 10
	laterPasses = 20
	// precision is the least part of a sum that a subtraction is believed to leave.
	precision = 1e-14
	// largestBelieved is the size of star past which odds could overflow.
	largestBelieved = 32

	beliefSteps = 4 // charged for each entry in each pass
)

type beliefs struct {
	*cover.Problem
	starts []start // of each unit, and where the last ends
	links  []link
	stars  []int32   // by center
	leaves []int32   // of each of those in turn, as places among its center's links
	odds   []float64 // of each of those, as of the last pass
	chance []float32 // by the star's own number
}

// A start is where a unit's links, stars and leaves begin.
type start struct{ link, star, leaf int32 }

// A link holds what one neighbour has told a unit.
type link struct {
	asLeaf   float64 // the neighbour's odds of being this unit's leaf
	asCenter float64 // and of being its center
	serving  float64 // the odds of this unit's own stars that hold the neighbour
	back     int32   // the link the other way
	to       int32   // the neighbour
}

// chances estimates each star's chance of being in a good plan. All have one size.
func chances(meter *work.Meter, p *cover.Problem, dead []bool) []float32 {
	b := newBeliefs(p, dead)
	for pass := 0; pass < earlyPasses+laterPasses && meter.Spend(beliefSteps*(len(b.leaves)+len(b.links))); pass++ {
		for u := range p.Units {
			total := b.marginal(u)
			b.sendMessages(u, total)
			if pass >= earlyPasses {
				b.record(u, total)
			}
		}
	}
	return b.chance
}

func newBeliefs(p *cover.Problem, dead []bool) *beliefs {
	b := &beliefs{
		Problem: p,
		starts:  make([]start, p.Units+1),
		stars:   make([]int32, 0, p.Stars()),
		leaves:  make([]int32, 0, p.Entries()-p.Stars()),
		odds:    make([]float64, p.Stars()),
		chance:  make([]float32, p.Stars()),
	}
	latest := slices.Repeat([]int32{cover.None}, p.Units) // the last link made to each unit
	for u := range int32(p.Units) {
		first := b.starts[u].link
		linkTo := func(v int32) int32 {
			if latest[v] < first {
				latest[v] = int32(len(b.links))
				b.links = append(b.links, link{asLeaf: 1, asCenter: 1, to: v})
			}
			return latest[v] - first
		}
		for _, star := range p.Holding(u) {
			if dead[star] {
				continue
			}
			members := p.Members(star)
			if members[0] != u {
				linkTo(members[0])
				continue
			}
			b.stars = append(b.stars, star)
			for _, leaf := range members[1:] {
				b.leaves = append(b.leaves, linkTo(leaf))
			}
		}
		b.starts[u+1] = start{link: int32(len(b.links)), star: int32(len(b.stars)), leaf: int32(len(b.leaves))}
	}
	b.pairLinks()
	return b
}

// pairLinks finds each link's way back, by two counting sorts. Links in order of
// their far and then their near end are the reverses of those in the other order.
func (b *beliefs) pairLinks() {
	inwards := make([]int32, len(b.links))
	near := make([]int32, len(b.links))
	next := slices.Clone(b.starts)
	for u := range int32(b.Units) {
		for at := b.starts[u].link; at < b.starts[u+1].link; at++ {
			near[at] = u
			far := b.links[at].to
			inwards[next[far].link] = at
			next[far].link++
		}
	}
	copy(next, b.starts)
	for _, at := range inwards {
		b.links[at].back = inwards[next[near[at]].link]
		next[near[at]].link++
	}
}

// marginal works out the odds of a unit's own stars, and returns the sum over all that it could do.
func (b *beliefs) marginal(u int) (total float64) {
	from, to := b.starts[u], b.starts[u+1]
	links := b.links[from.link:to.link]
	total = leftoverOdds
	for i := range links {
		total += links[i].asCenter
		links[i].serving = 0
	}
	leaves := b.leaves[from.leaf:to.leaf]
	for i := from.star; i < to.star; i++ {
		own := leaves[:b.Size-1]
		leaves = leaves[b.Size-1:]
		odds := 1.0
		for _, at := range own {
			odds = float64(odds * links[at].asLeaf)
		}
		for _, at := range own {
			links[at].serving += odds
		}
		b.odds[i] = odds
		total += odds
	}
	return total
}

// sendMessages sends each neighbour the unit's odds, leaving out what that neighbour said itself.
func (b *beliefs) sendMessages(u int, total float64) {
	for _, l := range b.links[b.starts[u].link:b.starts[u+1].link] {
		asLeaf := 1 / max(total-l.asCenter-l.serving, leftoverOdds, total*precision)
		asCenter := float64(l.serving / l.asLeaf * asLeaf)
		back := &b.links[l.back]
		back.asLeaf += float64(damping * (asLeaf - back.asLeaf))
		back.asCenter += float64(damping * (asCenter - back.asCenter))
	}
}

// record adds this pass's part to the chances of a unit's own stars.
func (b *beliefs) record(u int, total float64) {
	scale := 1 / (total * laterPasses)
	for i := b.starts[u].star; i < b.starts[u+1].star; i++ {
		b.chance[b.stars[i]] += float32(b.odds[i] * scale)
	}
}
