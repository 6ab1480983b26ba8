// Package local is local search: greedy plans, dynamic constraint weighting, simulated annealing,
// and a memetic algorithm. It finds good plans quickly, and proves nothing.
package local

// The greedy plan serves first the units that are closest to having no star.
// A star is live while it overlaps none of the plan, and each free unit's count
// of live stars is kept exact, so the plan ends only when no star fits.

import (
	"math"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// Greedy extends a plan until no star fits, or it has all that it may. It always serves the unit
// with the fewest stars left, and gives it the star whose members have the fewest. The seed breaks ties.
func Greedy(meter *work.Meter, p *cover.Problem, start []int32, seed uint64) []int32 {
	g := newGreedy(p)
	for _, star := range start {
		g.place(star)
	}
	stepsEach := g.stepsPerStar()
	for p.HasRoom(len(g.plan)+1) && meter.Spend(stepsEach) {
		u, ok := g.neediest()
		if !ok {
			break
		}
		g.place(g.leastHarmful(u, seed))
	}
	return g.plan
}

const (
	// entrySteps is charged for each star of each unit placed.
	entrySteps = 10
	// ranks is how many counts of options are told apart. More would order units that are in no danger yet.
	ranks = 32
)

type greedy struct {
	*cover.Problem
	options []int32        // of each unit, its live stars; zero or less once placed
	dead    []uint8        // 1 for a star that overlaps the plan
	queues  [ranks][]int32 // by options left; a unit's older entries go stale
	plan    []int32
	next    int32 // units with more stars than most wait here, in order

	rivals, hit []int32 // scratch
	lastHit     []int32 // the size of the plan when a unit last lost a star
}

func newGreedy(p *cover.Problem) *greedy {
	g := &greedy{
		Problem: p,
		options: make([]int32, p.Units),
		dead:    make([]uint8, p.Stars()),
		plan:    make([]int32, 0, p.Units/p.Size),
		lastHit: make([]int32, p.Units),
	}
	for u := int32(p.Units) - 1; u >= 0; u-- {
		options := len(p.Holding(u))
		g.options[u] = int32(options)
		belowAverage := options*p.Units < p.Entries()
		if belowAverage || p.Requires(u) {
			g.enqueue(u)
		}
	}
	return g
}

// stepsPerStar is about what choosing and placing one costs.
func (g *greedy) stepsPerStar() int { return 1 + entrySteps*g.Entries()/max(1, g.Units)*g.Size }

// leastHarmful returns the live star of u whose members have the fewest options.
// The seed says where in the list to start, and so which of equals wins.
func (g *greedy) leastHarmful(u int32, seed uint64) int32 {
	best := int32(cover.None)
	least := int32(math.MaxInt32)
	stars := g.Holding(u)
	first := int((seed - 1) % uint64(len(stars)))
	for i := range stars {
		at := first + i
		if at >= len(stars) {
			at -= len(stars)
		}
		star := stars[at]
		if g.dead[star] != 0 {
			continue
		}
		var options int32
		for _, v := range g.Members(star) {
			options += g.options[v]
		}
		if options < least {
			best = star
			least = options
		}
	}
	return best
}

func (g *greedy) rank(u int32) int32 {
	if g.Requires(u) {
		return 0
	}
	return min(g.options[u], ranks-1)
}

func (g *greedy) enqueue(u int32) {
	if g.options[u] > 0 {
		rank := g.rank(u)
		g.queues[rank] = append(g.queues[rank], u)
	}
}

// neediest returns a free unit with about the fewest live stars, if any has one.
func (g *greedy) neediest() (int32, bool) {
	for rank := range g.queues {
		queue := &g.queues[rank]
		for len(*queue) > 0 {
			last := len(*queue) - 1
			u := (*queue)[last]
			*queue = (*queue)[:last]
			if g.options[u] > 0 {
				return u, true
			}
		}
	}
	for ; int(g.next) < g.Units; g.next++ {
		if g.options[g.next] > 0 {
			return g.next, true
		}
	}
	return 0, false
}

// place adds a star to the plan, and queues again the units that lose options by it.
func (g *greedy) place(star int32) {
	g.plan = append(g.plan, star)
	rivals := g.killRivals(star)
	for _, v := range g.takeOptions(rivals) {
		if g.options[v] < ranks-1 {
			g.enqueue(v)
		}
	}
}

// killRivals marks dead the stars that overlap this one, and returns those that were live.
// It writes each one down and only then decides whether to count it, since a
// branch on a test as good as random would cost more. So does takeOptions.
func (g *greedy) killRivals(star int32) []int32 {
	rivals := g.rivals
	count := 0
	for _, u := range g.Members(star) {
		g.options[u] = 0
		stars := g.Holding(u)
		rivals = slices.Grow(rivals[:count], len(stars))[:count+len(stars)]
		for _, rival := range stars {
			rivals[count] = rival
			count += int(1 - g.dead[rival])
			g.dead[rival] = 1
		}
	}
	g.rivals = rivals
	return rivals[:count]
}

// takeOptions takes stars just killed from their members' counts, and returns those members, once each.
func (g *greedy) takeOptions(killed []int32) []int32 {
	most := len(killed) * g.Most
	hit := slices.Grow(g.hit[:0], most)[:most]
	count := 0
	options := g.options
	now := int32(len(g.plan))
	for _, star := range killed {
		for _, v := range g.Members(star) {
			options[v]--
			hit[count] = v
			if g.lastHit[v] != now {
				count++
			}
			g.lastHit[v] = now
		}
	}
	g.hit = hit
	return hit[:count]
}
