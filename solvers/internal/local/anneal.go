package local

// Annealing places a random star of a random free unit, and evicts what that
// overlaps. With one star evicted the plan is as good as before, and its free
// units have moved. With two it is worse, which is the way out of a dead end.
// No move ever frees a required unit.

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// An Annealing search takes any move that loses no district, and now and then
// one that loses one. Where many units must stay free it beats weighting, which
// keeps forcing them in.
type Annealing struct {
	state
	unblended int // moves since the last blend
}

// triesPerBlend is for each unit that has changed. Fewer catch more passing gains, and leave less time to make them.
const triesPerBlend = 32

// coolingRate: the odds against a loss grow by one part in so many at each temperature.
// Higher cools more gently, and needs more temperatures to freeze a plan.
const coolingRate = 4

// Cooling yields the odds for [Annealing.Run] at so many temperatures, from the hottest.
func Cooling(hottest, temperatures int) iter.Seq[int] {
	return func(yield func(int) bool) {
		odds := hottest
		for range temperatures {
			if !yield(odds) {
				return
			}
			odds += odds / coolingRate
		}
	}
}

// NewAnnealing starts a search from a plan.
func NewAnnealing(p *cover.Problem, plan []int32, seed uint64) *Annealing {
	return &Annealing{state: newState(p, plan, seed)}
}

// Run searches until the best plan scores the goal, or the meter stops. It takes
// one in odds of the moves that lose a district, or a unit where sizes differ.
func (a *Annealing) Run(meter *work.Meter, goal, odds int) {
	const (
		batch     = 64 // moves between looks at the meter, which would cost as much as a move
		moveSteps = 24
	)
	for meter.Spend(batch * moveSteps) {
		for range batch {
			if a.bestScore >= goal || len(a.free) == 0 {
				return
			}
			a.propose(odds)
		}
		a.unblended += batch
		if a.unblended > triesPerBlend*len(a.changed) {
			a.unblended = 0
			a.blendIn(meter)
		}
	}
}

// propose tries a random star of a random free unit. Nearly all are turned down, so that is made cheap.
func (a *Annealing) propose(odds int) {
	// What a product leaves over is as good as a new random number.
	slot, rest := bits.Mul64(a.random.Uint64(), uint64(len(a.free)))
	stars := a.Holding(a.free[slot])
	if len(stars) == 0 {
		return
	}
	pick, rest := bits.Mul64(rest, uint64(len(stars)))
	luck, _ := bits.Mul64(rest, uint64(odds))
	mayLose := luck == 0
	sizesDiffer := a.Size < a.Most // then one star may be worth two that it evicts
	if mayLose || sizesDiffer || a.overlapsOneAtMost(stars[pick]) {
		a.try(stars[pick], mayLose, odds)
	}
}

// overlapsOneAtMost reports whether a star's members that are not free are all in one district. It does not branch.
func (a *Annealing) overlapsOneAtMost(star int32) bool {
	highest := int32(cover.None)
	lowest := uint32(math.MaxUint32) // without a sign, None is above every star
	for _, u := range a.Members(star) {
		highest = max(highest, a.owner[u])
		lowest = min(lowest, uint32(a.owner[u]))
	}
	return uint32(highest) == lowest
}

// try places a star if it evicts at most two others, and the plan is no worse for it.
// If it may lose, the plan may be a grain worse, and each further grain is against the odds.
func (a *Annealing) try(star int32, mayLose bool, odds int) {
	first := int32(cover.None)
	second := int32(cover.None)
	for _, u := range a.Members(star) {
		owner := a.owner[u]
		switch {
		case owner == cover.None || owner == first || owner == second:
		case first == cover.None:
			first = owner
		case second == cover.None:
			second = owner
		default:
			return
		}
	}
	if first == cover.None && !a.HasRoom(a.districts+1) {
		return
	}
	grain := a.Form().Grain()
	loss := a.sizeOf(first) + a.sizeOf(second) - a.sizeOf(star)
	if loss > 0 && !mayLose {
		return
	}
	for ; loss > grain; loss -= grain {
		if a.below(odds) != 0 {
			return
		}
	}
	for _, rival := range [2]int32{first, second} {
		if rival != cover.None && a.Required != nil && a.strands(rival, star) {
			return
		}
	}
	for _, rival := range [2]int32{first, second} {
		if rival != cover.None {
			a.remove(rival)
		}
	}
	a.add(star)
	a.keepIfBest()
}

func (a *Annealing) sizeOf(star int32) int {
	if star == cover.None {
		return 0
	}
	return len(a.Members(star))
}

// strands reports whether a star that evicts a rival would leave a required unit free.
func (a *Annealing) strands(rival, star int32) bool {
	return slices.ContainsFunc(a.Members(rival), func(u int32) bool {
		return a.Required[u] && !slices.Contains(a.Members(star), u)
	})
}
