package local

// A search that is one district short passes through many plans, each right in
// most places. Their stars together are few, and often hold a partition that no
// one of them is near. Among so few, a learning search soon finds it, or that
// there is none. That proves nothing about the other stars.

import (
	"cmp"
	"slices"

	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// More stars are likelier to hold a partition, and far slower to search.
const (
	poolGrowth    = 8  // a search takes one part in so many more after one that found none,
	poolShrinkage = 16 // and so many fewer after one that ran out of steps
	poolSteps     = 60 // charged for each entry, to set a search up
)

// A Pool remembers the stars of recent plans. The problem must be one for which [HasCrossover] holds.
type Pool struct {
	problem *cover.Problem
	stars   []int32 // all that it has seen
	latest  []int32 // of each star, the last plan that had it, or 0
	plans   int32
	taken   int // how many stars the next search takes
}

// NewPool returns an empty pool.
func NewPool(p *cover.Problem) *Pool {
	return &Pool{problem: p, latest: make([]int32, p.Stars()), taken: p.Units}
}

// Add remembers a plan.
func (o *Pool) Add(plan []int32) {
	o.plans++
	for _, star := range plan {
		if o.latest[star] == 0 {
			o.stars = append(o.stars, star)
		}
		o.latest[star] = o.plans
	}
}

// Partition looks for one among the latest stars, and among more while the meter lasts. It may return nil.
func (o *Pool) Partition(meter *work.Meter) []int32 {
	slices.SortStableFunc(o.stars, func(a, b int32) int { return cmp.Compare(o.latest[b], o.latest[a]) })
	for {
		stars := o.stars[:min(o.taken, len(o.stars))]
		plan, outcome := partitionAmong(meter, o.problem, stars)
		switch {
		case outcome == cdcl.Unknown:
			o.taken -= o.taken / poolShrinkage
			return nil
		case outcome == cdcl.Found || len(stars) == len(o.stars):
			return plan
		}
		o.taken += 1 + o.taken/poolGrowth
	}
}

func partitionAmong(meter *work.Meter, p *cover.Problem, stars []int32) (plan []int32, outcome cdcl.Outcome) {
	members := make([]int32, 0, len(stars)*p.Size)
	for _, star := range stars {
		members = append(members, p.Members(star)...)
	}
	meter.Spend(poolSteps * len(members))
	solver := cdcl.New(cover.New(p.Units, p.Size, members))
	for _, placed := range solver.AllPlaced() {
		solver.Add(placed)
	}
	outcome = solver.Solve(meter)
	if outcome == cdcl.Found {
		for _, at := range solver.Plan() {
			plan = append(plan, stars[at])
		}
	}
	return plan, outcome
}
