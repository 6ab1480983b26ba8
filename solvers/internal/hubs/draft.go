package hubs

// A draft opens centers in some order, with a flow for the leaves, and moves them
// about while that may give a partition. This keeps every rule but the weights,
// which trades then bring within their limits.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// More idle passes of trades meet narrower limits, and put off the next draft.
const (
	firstPasses = 64
	passGrowth  = 8 // each draft gets one part in so many more
)

// plainEvery: one draft in so many is mended without levelling. Lower serves the best partial plan sooner.
const plainEvery = 3

// shiftSteps, for each unit and pass, go to moving centers. More close the last gaps of a rigid map, with fewer drafts.
const shiftSteps = 1500

// Draft reports plans, each from other centers, until one meets the bound or the meter stops.
func Draft(meter *work.Meter, q Question, seed uint64, report Report) {
	random := rand.New(rand.NewPCG(seed, 1))
	passes := firstPasses
	for try := 0; report.Goal() <= report.Ceiling() && meter.Spend(rankSteps*q.Graph.Len()); try++ {
		steps := 0
		if report.Ceiling() == q.Form.Perfect(q.Graph.Len()) {
			steps = passes * shiftSteps * q.Graph.Len()
		}
		stars := q.deal(meter, try, steps, random)
		if len(stars) > 0 {
			levels := steps > 0 && try%plainEvery != plainEvery-1
			q.offer(report, q.mend(meter, stars, passes, levels, random))
		}
		passes += passes / passGrowth
	}
}

// deal returns stars that keep every rule but the weights. So many steps may go to centers that suit a partition.
func (q Question) deal(meter *work.Meter, try, steps int, random *rand.Rand) (stars []graph.Star) {
	if steps > 0 && q.Form.Districts == 0 && !q.Form.IsPlain() {
		q.Form.Districts = q.numberByWeight(try, random)
	}
	size := q.draftSize(try, random)
	if steps > 0 && size*q.Form.Districts == q.Graph.Len() {
		q.Form = rules.Stars(size) // only at one size can centers be moved
	}
	order := q.centerOrder(try, random)
	mayFill := steps > 0
	var first []int
	if count := cmp.Or(q.Form.Districts, q.Graph.Len()/size); mayFill && count <= fewDistricts {
		meter.Within(steps, func() { first, mayFill = q.spread(meter, count, size, random) })
	}
	if first != nil && mayFill {
		meter.Within(steps, func() { stars = newSearch(meter, q, size).fill(first, order) })
	}
	if first == nil && q.Form.Districts > 0 && size < q.Form.Most {
		first = q.evenCenters(meter, size, order)
	}
	if stars == nil {
		stars = newSearch(meter, q, size).fill(nil, append(first, order...))
	}
	if mayFill && q.Form.IsPlain() {
		meter.Within(steps, func() { stars = q.shiftCenters(meter, stars, random.Uint64()) })
	}
	return stars
}

// evenCenters returns the centers of stars a unit larger. Those crowd each other out, and so lie evenly.
func (q Question) evenCenters(meter *work.Meter, size int, order []int) (centers []int) {
	for _, star := range newSearch(meter, q, size+1).fill(nil, order) {
		centers = append(centers, star.Center)
	}
	return centers
}

// fill opens the first centers, settles the constrained units, and opens more in
// this order. It returns nil if the constraints cannot then be kept.
func (s *search) fill(first, order []int) (stars []graph.Star) {
	for _, v := range first {
		if s.roles[v] == candidate {
			s.open(v)
		}
	}
	s.assignConstrained(s.constrained(), func() bool {
		stars = s.dive(order)
		return false
	})
	return stars
}

// numberByWeight returns a number of districts that could share the weight, or 0 if the sizes
// alone set it.
func (q Question) numberByWeight(try int, random *rand.Rand) int {
	total := q.totalWeight()
	if total <= 0 {
		return 0
	}
	fewest, most := q.Form.Numbers(q.Graph.Len())
	lowest := max(float64(fewest), math.Ceil(total/q.Rules.Most))
	highest := min(float64(most), math.Floor(total/max(0, q.Rules.Least)))
	switch {
	case lowest > highest || lowest == float64(fewest) && highest == float64(most):
		return 0
	case try%2 == 0:
		return q.evenNumber(int(lowest), int(highest))
	}
	return int(lowest) + random.IntN(int(highest-lowest)+1)
}

// evenNumber returns the number nearest the middle of a span that gives all districts one size, or else the middle.
func (q Question) evenNumber(lowest, highest int) int {
	middle := (lowest + highest) / 2
	for off := 0; middle+off <= highest; off++ {
		for _, number := range []int{middle + off, max(lowest, middle-off)} {
			if q.Graph.Len()%number == 0 {
				return number
			}
		}
	}
	return middle
}

// draftSize returns the size that districts start from. Within a range, leftovers join them later.
func (q Question) draftSize(try int, random *rand.Rand) int {
	units := q.Graph.Len()
	most := min(q.Form.Most, units)
	if q.Form.Districts > 0 {
		most = min(most, units/q.Form.Districts)
	}
	if q.Form.Districts > 0 && try%2 == 0 {
		return max(most, q.Form.Least)
	}
	if try == 0 || most <= q.Form.Least {
		return q.Form.Least
	}
	return q.Form.Least + random.IntN(most-q.Form.Least+1)
}

// centerOrder puts the busiest units first, which suits hubs. Every other try
// is in random order, which spreads the centers evenly.
func (q Question) centerOrder(try int, random *rand.Rand) []int {
	order := random.Perm(q.Graph.Len())
	if try%2 == 1 {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(q.Graph.Degree(b), q.Graph.Degree(a)) })
	}
	return order
}
